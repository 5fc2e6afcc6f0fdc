package kernel

import (
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"slices"
	"sync"
	"time"
)

const (
	protocolVersion = "5.3"
	// delimiter ends the frames that route a message. The signature and the signed frames follow it.
	delimiter = "<IDS|MSG>"
	// signedFrames counts the header, the parent's header, the metadata and the content.
	signedFrames = 4
	// rememberedSignatures is how many messages must pass before a copy of one goes unnoticed.
	rememberedSignatures = 1 << 16
)

// An object is a JSON object to be sent.
type object = map[string]any

// A message is one that was received, and whose signature is right.
type message struct {
	route   [][]byte
	header  []byte
	kind    string
	content []byte
}

// A wire signs and checks the messages of one session. It is safe for concurrent use.
type wire struct {
	key     []byte
	session string

	mu           sync.Mutex
	seen, before map[string]bool // signatures: the latest, and the full set before them
}

func newWire(key string) *wire {
	return &wire{key: []byte(key), session: rand.Text(), seen: map[string]bool{}}
}

func (w *wire) sign(frames [][]byte) []byte {
	if len(w.key) == 0 {
		return nil
	}
	mac := hmac.New(sha256.New, w.key)
	for _, frame := range frames {
		mac.Write(frame)
	}
	return hex.AppendEncode(nil, mac.Sum(nil))
}

// decode parses nothing until it has checked the signature.
func (w *wire) decode(frames [][]byte) (message, error) {
	at := slices.IndexFunc(frames, func(frame []byte) bool { return string(frame) == delimiter })
	if at < 0 || len(frames) < at+2+signedFrames {
		return message{}, errors.New("it lacks some of its parts")
	}
	signature, signed := frames[at+1], frames[at+2:][:signedFrames]
	if len(w.key) > 0 {
		if !hmac.Equal(signature, w.sign(signed)) {
			return message{}, errors.New("its signature is wrong")
		}
		if w.isReplay(string(signature)) {
			return message{}, errors.New("it is a copy of an earlier one")
		}
	}
	var header struct {
		Kind string `json:"msg_type"`
	}
	err := json.Unmarshal(signed[0], &header)
	return message{route: frames[:at], header: signed[0], kind: header.Kind, content: signed[3]}, err
}

func (w *wire) isReplay(signature string) bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.seen[signature] || w.before[signature] {
		return true
	}
	if len(w.seen) == rememberedSignatures {
		w.before, w.seen = w.seen, map[string]bool{}
	}
	w.seen[signature] = true
	return false
}

// encode returns the frames of a message that answers the one whose header is parent, if any.
func (w *wire) encode(route [][]byte, kind string, parent []byte, content object) [][]byte {
	header := object{
		"msg_id": rand.Text(), "session": w.session, "username": Name, "msg_type": kind,
		"date": time.Now().UTC().Format("2006-01-02T15:04:05.000000Z"), "version": protocolVersion,
	}
	if parent == nil {
		parent = marshal(object{})
	}
	signed := [][]byte{marshal(header), parent, marshal(object{}), marshal(content)}
	return slices.Concat(route, [][]byte{[]byte(delimiter), w.sign(signed)}, signed)
}

// marshal takes only strings, integers, booleans and collections of them, and so cannot fail.
func marshal(content object) []byte {
	data, _ := json.Marshal(content)
	return data
}
