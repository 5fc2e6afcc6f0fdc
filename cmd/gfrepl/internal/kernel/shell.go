package kernel

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"gfrepl/eval/host"
	"gfrepl/lang"
)

// A cell is the content of an execute_request.
type cell struct {
	Code         string
	Silent       bool
	StoreHistory bool              `json:"store_history"`
	StopOnError  bool              `json:"stop_on_error"`
	Expressions  map[string]string `json:"user_expressions"`
}

// A draft is text that is still being typed.
type draft struct {
	Code   string
	Cursor int `json:"cursor_pos"` // in characters
}

// before returns the text that comes before the cursor.
func (d draft) before() string {
	characters := []rune(d.Code)
	return string(characters[:max(0, min(d.Cursor, len(characters)))])
}

func (k *kernel) serveShell(ctx context.Context, queue <-chan request, shutDown func()) {
	var behindError []request // their cells are not run
	for {
		var r request
		aborted := len(behindError) > 0
		if aborted {
			r, behindError = behindError[0], behindError[1:]
		} else {
			select {
			case r = <-queue:
			case <-ctx.Done():
				return
			}
		}
		k.answer(r, func() object {
			switch r.kind {
			case "execute_request":
				if aborted {
					return object{"status": "aborted", "execution_count": k.count}
				}
				return with(r, cell{StoreHistory: true, StopOnError: true}, func(c cell) object {
					reply := k.execute(ctx, r.message, c)
					if reply["status"] == "error" && c.StopOnError && !c.Silent {
						behindError = waiting(queue) // before the reply, so that what answers it does run
					}
					return reply
				})
			case "complete_request":
				return with(r, draft{}, k.complete)
			case "inspect_request":
				return with(r, draft{}, func(d draft) object { return k.inspect(ctx, d) })
			case "is_complete_request":
				return with(r, draft{}, isComplete)
			}
			return k.control(r, shutDown)
		})
	}
}

// waiting takes the requests that have been sent so far.
func waiting(queue <-chan request) (taken []request) {
	for {
		select {
		case r := <-queue:
			taken = append(taken, r)
		case <-time.After(transitTime):
			return taken
		}
	}
}

// run runs text until it ends or is interrupted, and gives send each message of its output.
func (k *kernel) run(ctx context.Context, text string, send func(kind string, content object)) host.Outcome {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	k.stop.Store(&stop)
	k.output = &output{ctx: ctx, send: send, count: k.count}
	defer k.output.close()
	k.output.send("execute_input", object{"code": text, "execution_count": k.count})
	if host.IsFarewell(text) {
		return host.Outcome{}
	}
	return k.host.Run(ctx, fmt.Sprintf("In[%d]", k.count), text)
}

func (k *kernel) execute(ctx context.Context, parent message, c cell) object {
	send := func(kind string, content object) {
		if !c.Silent {
			k.publish(parent, kind, content)
		}
	}
	if c.StoreHistory && !c.Silent {
		k.count++
	}
	if outcome := k.run(ctx, c.Code, send); outcome.Ending != host.Finished {
		reply := failureOf(outcome)
		send("error", object{"ename": reply["ename"], "evalue": reply["evalue"], "traceback": reply["traceback"]})
		reply["execution_count"] = k.count
		return reply
	}
	values, payload := object{}, []object{}
	for name, expression := range c.Expressions {
		values[name] = k.quietly(ctx, expression)
	}
	if host.IsFarewell(c.Code) {
		payload = append(payload, object{"source": "ask_exit", "keepkernel": false})
	}
	return object{"execution_count": k.count, "user_expressions": values, "payload": payload}
}

// quietly runs text, and returns what it printed in place of showing it.
func (k *kernel) quietly(ctx context.Context, text string) object {
	var printed strings.Builder
	outcome := k.run(ctx, text, func(kind string, content object) {
		switch {
		case kind == "execute_result":
			fmt.Fprintln(&printed, content["data"].(object)[plainText])
		case content["name"] == "stdout":
			fmt.Fprint(&printed, content["text"])
		}
	})
	if outcome.Ending != host.Finished {
		return failureOf(outcome)
	}
	return object{"status": "ok", "data": plain(printed.String()), "metadata": object{}}
}

func failureOf(outcome host.Outcome) object {
	names := [...]string{host.Failed: "Error", host.Interrupted: "Interrupted", host.TimedOut: "TimedOut"}
	return failure(names[outcome.Ending], outcome.Error.Cause, strings.Split(outcome.Error.Text, "\n"))
}

func failure(name, cause string, lines []string) object {
	return object{"status": "error", "ename": name, "evalue": cause, "traceback": append([]string{}, lines...)}
}

func (k *kernel) complete(d draft) object {
	before := d.before()
	partial, words := k.host.Complete(before)
	end := utf8.RuneCountInString(before)
	if strings.HasPrefix(d.Code[len(before):], `"`) { // the editor has closed the string
		for i, word := range words {
			words[i] = strings.TrimSuffix(word, `"`)
		}
	}
	return object{
		"matches": append([]string{}, words...), "metadata": object{},
		"cursor_start": end - utf8.RuneCountInString(partial), "cursor_end": end,
	}
}

// inspect gives the help of the name at the cursor, or else of the call that it is in.
func (k *kernel) inspect(ctx context.Context, d draft) object {
	for _, subject := range subjects(d.Code, len(d.before())) {
		if reply := k.quietly(ctx, "help("+subject+")"); reply["status"] == "ok" {
			reply["found"] = true
			return reply
		}
	}
	return object{"found": false, "data": object{}, "metadata": object{}}
}

// subjects returns what help may be asked about at an offset in code, nearest first.
func subjects(code string, offset int) (found []string) {
	depth, end := 0, offset // the brackets of code[end:offset] leave depth of them closed but not opened
	for _, mark := range slices.Backward(lang.Highlight(code)) {
		if mark.Start > offset {
			continue
		}
		word, after := code[mark.Start:mark.End], code[mark.End:]
		isName := mark.Class == lang.ClassName && !strings.HasSuffix(code[:mark.Start], ".")
		opensCall := false
		for i := end - 1; i >= mark.End; i-- {
			switch {
			case code[i] == ')':
				depth++
			case code[i] == '(' && depth > 0:
				depth--
			case code[i] == '(':
				opensCall = i == mark.End
			}
		}
		end = mark.Start
		isOption := strings.HasPrefix(after, "=") && !strings.HasPrefix(after, "==")
		switch touches := offset <= mark.End; {
		case isName && (opensCall || touches && !isOption):
			found = append(found, word)
		case touches && mark.Class == lang.ClassKeyword:
			found = append(found, `"`+word+`"`)
		}
	}
	return found
}

func isComplete(d draft) object {
	if lang.IsIncomplete(d.Code) {
		return object{"status": "incomplete", "indent": "  "}
	}
	if _, err := lang.Parse("", d.Code); err != nil && !host.IsFarewell(d.Code) {
		return object{"status": "invalid"}
	}
	return object{"status": "complete"}
}
