package kernel

import (
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/go-zeromq/zmq4"
)

func TestSignatures(t *testing.T) {
	// RFC 4231, case 2, cut into frames.
	const mac = "5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843"
	if got := newWire("Jefe").sign([][]byte{[]byte("what do ya "), []byte("want for nothing?")}); string(got) != mac {
		t.Errorf("the signature is %s", got)
	}
	w := newWire("key")
	frames := w.encode([][]byte{[]byte("client")}, "execute_request", nil, object{"code": "1"})
	for i := 1; i < len(frames); i++ {
		changed := slices.Clone(frames)
		changed[i] = append(slices.Clone(frames[i]), ' ')
		for _, bad := range [][][]byte{changed, frames[:i]} {
			if _, err := w.decode(bad); err == nil {
				t.Errorf("accepted %q", bad)
			}
		}
	}
	if _, err := w.decode(newWire("").encode(nil, "execute_request", nil, object{})); err == nil {
		t.Error("accepted a message with no signature")
	}
	if m, err := w.decode(frames); err != nil || m.kind != "execute_request" {
		t.Errorf("got %v, %v", m, err)
	}
	if _, err := w.decode(frames); err == nil {
		t.Error("accepted a message twice")
	}
}

func writeConnection(t *testing.T, changes object) string {
	settings := object{
		"transport": "tcp", "ip": "127.0.0.1", "key": "key", "signature_scheme": "hmac-sha256",
		"shell_port": 1, "control_port": 2, "stdin_port": 3, "iopub_port": 4, "hb_port": 5,
	}
	for name, value := range changes {
		settings[name] = value
	}
	path := filepath.Join(t.TempDir(), "connection.json")
	if err := os.WriteFile(path, marshal(settings), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestIncompleteConnectionIsRefused(t *testing.T) {
	for name, value := range (object{"ip": "", "key": nil, "hb_port": 0, "transport": "udp", "signature_scheme": "hmac-md5"}) {
		if _, err := readConnection(writeConnection(t, object{name: value})); err == nil {
			t.Errorf("accepted %s = %v", name, value)
		}
	}
}

func TestSessionOverSockets(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("the path of a socket may be too long")
	}
	base := filepath.Join(t.TempDir(), "k")
	path, ended := writeConnection(t, object{"transport": "ipc", "ip": base}), make(chan error)
	go func() { ended <- Serve(t.Context(), path, Options{Log: io.Discard}) }()
	shell := zmq4.NewDealer(t.Context(), zmq4.WithDialerRetry(transitTime), zmq4.WithDialerMaxRetries(-1))
	defer shell.Close()
	if err := shell.Dial("ipc://" + base + "-1"); err != nil {
		t.Fatal(err)
	}
	send := func(key, kind string, content object) {
		if err := shell.SendMulti(zmq4.NewMsgFrom(newWire(key).encode(nil, kind, nil, content)...)); err != nil {
			t.Fatal(err)
		}
	}
	send("key", "execute_request", object{"code": "total = 6"})
	send("another key", "execute_request", object{"code": "total = 7"})
	send("key", "execute_request", object{"code": "", "user_expressions": object{"u": "total^2"}})
	send("key", "complete_request", object{"code": "α + tota", "cursor_pos": 8})
	send("key", "inspect_request", object{"code": "gcd(1, ", "cursor_pos": 7})
	send("key", "execute_request", object{"code": "1/0"})
	for _, want := range []string{`"execution_count":1`, `"text/plain":"36"`, `"cursor_start":4,"matches":["total"]`, `"text/plain":"gcd(`, `In[3]:1:`} {
		frames, err := shell.Recv()
		if err != nil {
			t.Fatal(err)
		}
		if reply, err := newWire("key").decode(frames.Frames); err != nil || !strings.Contains(string(reply.content), want) {
			t.Errorf("want %s in %s (%v)", want, reply.content, err)
		}
	}
	send("key", "shutdown_request", object{})
	if err := <-ended; err != nil {
		t.Error(err)
	}
}

func TestSubjectsOfInspection(t *testing.T) {
	for marked, want := range map[string]string{
		"gc|d(1, 2)": "gcd", "gcd(lcm(1, 2), |": "gcd", `decode(C, ")", meth|od=`: "decode", "rank(C.G|)": "rank",
		"rank(M|)": "M rank", "gcd(1, 2) |": "", "expl|ain 1": `"explain"`, "# gcd(|": "",
	} {
		code := strings.Replace(marked, "|", "", 1)
		if got := strings.Join(subjects(code, strings.Index(marked, "|")), " "); got != want {
			t.Errorf("%s: got %q, want %q", marked, got, want)
		}
	}
}

func TestInstall(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("JUPYTER_DATA_DIR", folder)
	if _, err := Install([]string{"program", "--kernel"}); err != nil {
		t.Fatal(err)
	}
	var spec struct{ Argv []string }
	data, err := os.ReadFile(filepath.Join(folder, "kernels", "gfrepl", "kernel.json"))
	if err != nil || json.Unmarshal(data, &spec) != nil || !slices.Equal(spec.Argv, []string{"program", "--kernel", "{connection_file}"}) {
		t.Errorf("got %s, %v", data, err)
	}
}
