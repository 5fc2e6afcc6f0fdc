package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"path"
	"regexp"
	"strings"

	"gfrepl/lang"
)

const sessionsProgram = home + "/sessions"

// A session is the inputs of one transcript.
type session struct {
	file   string
	inputs []string
}

// A reply is what the program in sessions/ says of an input.
type reply struct{ Output, Error string }

// checkSessions replays every input in the release's manual and test transcripts, through
// a Go program built against each tree. What the release accepted must print the same.
func checkSessions(released, today tree, found *findings) error {
	sessions, err := transcripts(released)
	if err != nil {
		return err
	}
	was, is, err := buildBoth(released, today, sessionsProgram)
	if err != nil {
		return err
	}
	want, err := replay(was, sessions)
	if err != nil {
		return err
	}
	got, err := replay(is, sessions)
	if err != nil {
		return err
	}
	asksHelp, i := regexp.MustCompile(`^(help\b|\?)`), 0
	for _, s := range sessions {
		for _, input := range s.inputs {
			if want[i].Error == "" && !asksHelp.MatchString(input) {
				found.compare(s.file+": "+strings.Join(strings.Fields(input), " "), want[i].Output, got[i].Error+got[i].Output)
			}
			i++
		}
	}
	return nil
}

func replay(p program, sessions []session) (replies []reply, err error) {
	var inputs [][]string
	for _, s := range sessions {
		inputs = append(inputs, s.inputs)
	}
	request, err := json.Marshal(inputs)
	if err != nil {
		return nil, err
	}
	result := p.run(string(request))
	if result.status != 0 {
		return nil, errors.New(result.success())
	}
	if err := json.Unmarshal([]byte(result.stdout), &replies); err != nil {
		return nil, fmt.Errorf("%s: %w", p.path, err)
	}
	return replies, nil
}

func transcripts(t tree) (all []session, err error) {
	files, err := t.files(func(file string) bool {
		return path.Ext(file) == ".md" || path.Ext(file) == ".txt" && strings.HasPrefix(file, "stdlib/") && path.Base(path.Dir(file)) == "testdata"
	})
	if err != nil {
		return nil, err
	}
	for _, file := range files {
		text, err := t.read(file)
		if err != nil {
			return nil, err
		}
		all = append(all, splitSessions(file, text)...)
	}
	return all, nil
}

// splitSessions collects the inputs that follow a prompt. A session ends at "---", at a
// heading of the reference, and where the prompt is back at GF(2) with no input to say so.
func splitSessions(file, text string) []session {
	prompted, continued := regexp.MustCompile(`^((?:GF|Z)\([^>]*\))> (.*)$`), regexp.MustCompile(`^ *\.\.\.>? ?`)
	all := []session{{file: file}}
	open, lastPrompt, last := false, "", ""
	for _, line := range lines(text) {
		m := prompted.FindStringSubmatch(line)
		reset := m != nil && m[1] == "GF(2)" && lastPrompt != m[1] && !strings.Contains(last, "use ")
		if reset || line == "---" || path.Base(file) == "reference.md" && strings.HasPrefix(line, "#") {
			all = append(all, session{file: file})
		}
		s := &all[len(all)-1]
		switch {
		case m != nil:
			lastPrompt, last = m[1], withoutExplain(m[2])
			s.inputs = append(s.inputs, last)
		case open && len(s.inputs) > 0 && !strings.HasPrefix(line, "error: "):
			last += "\n" + withoutExplain(continued.ReplaceAllString(line, ""))
			s.inputs[len(s.inputs)-1] = last
		default:
			open = false
			continue
		}
		open = lang.IsIncomplete(last)
	}
	return all
}
