// Package kernel is gfrepl's front end for Jupyter: a client of package host that
// speaks version 5.3 of Jupyter's messaging protocol over ZeroMQ.
package kernel

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"strings"
	"sync/atomic"
	"time"

	"github.com/go-zeromq/zmq4"

	"gfrepl/eval/display"
	"gfrepl/eval/host"
	"gfrepl/stdlib"
)

// Name is that of the kernel and of its language.
const Name = "gfrepl"

// transitTime is how long a message that has been sent may take to arrive.
const transitTime = 50 * time.Millisecond

// Options configure a kernel.
type Options struct {
	Host    host.Options // the kernel sets its functions and formats
	Version string
	Log     io.Writer // is told of each message that is dropped
	// Interrupts stop the cell that is running, for a client that sends a signal in place of a message.
	Interrupts <-chan os.Signal
}

type kernel struct {
	options Options
	wire    *wire
	iopub   zmq4.Socket
	stop    atomic.Pointer[context.CancelFunc] // of the latest run

	// These belong to the goroutine that serves the shell.
	host   *host.Host
	output *output // of the run that is under way
	count  int     // of the cells that have run
}

// A request is a message, with the socket that takes its reply.
type request struct {
	message
	socket zmq4.Socket
}

// Serve runs a kernel where the connection file says, until a client shuts it down or ctx ends.
func Serve(ctx context.Context, connectionFile string, options Options) error {
	where, err := readConnection(connectionFile)
	if err != nil {
		return err
	}
	ctx, shutDown := context.WithCancel(ctx)
	defer shutDown()
	open, err := where.listen(ctx)
	if err != nil {
		return err
	}
	defer open.close()
	k := &kernel{options: options, wire: newWire(*where.Key), iopub: open[where.IOPub]}
	k.host = host.New(stdlib.NewSession, k.hostOptions())
	k.publish(message{}, "status", object{"execution_state": "starting"})

	go echo(open[where.Heartbeat])
	go k.serveShell(ctx, k.requests(ctx, open[where.Shell]), shutDown)
	for control := k.requests(ctx, open[where.Control]); ; {
		select {
		case <-ctx.Done():
			return nil
		case <-options.Interrupts:
			k.interrupt()
		case r := <-control:
			k.answer(r, func() object { return k.control(r, shutDown) })
		}
	}
}

func (k *kernel) hostOptions() host.Options {
	options := k.options.Host
	options.Session.Interactive, options.Session.Checkpoints = true, true
	options.Formats = []display.Format{display.Text, display.Markdown, display.LaTeX}
	options.Show = func(item host.Item) { k.output.show(item) }
	options.Warn = func(warning host.Message) { k.output.write("stderr", warning.Text+"\n") }
	options.Progress = func(progress host.Progress) { k.output.showProgress(progress.String()) }
	return options
}

// echo answers the heartbeat.
func echo(socket zmq4.Socket) {
	for {
		beat, err := socket.Recv()
		if err != nil {
			return
		}
		_ = socket.Send(beat) // the client may have gone
	}
}

// requests returns the well-signed messages that come to a socket.
func (k *kernel) requests(ctx context.Context, socket zmq4.Socket) <-chan request {
	queue := make(chan request)
	go func() {
		for {
			frames, err := socket.Recv()
			if err != nil { // a router fails only by being closed
				return
			}
			m, err := k.wire.decode(frames.Frames)
			if err != nil {
				fmt.Fprintf(k.options.Log, "gfrepl: dropped a message: %v\n", err)
				continue
			}
			select {
			case queue <- request{m, socket}:
			case <-ctx.Done():
				return
			}
		}
	}()
	return queue
}

func (k *kernel) publish(parent message, kind string, content object) {
	frames := k.wire.encode([][]byte{[]byte(kind)}, kind, parent.header, content)
	_ = k.iopub.SendMulti(zmq4.NewMsgFrom(frames...)) // it is only queued
}

// answer sends what handle returns, unless that is nil, and is busy meanwhile.
func (k *kernel) answer(r request, handle func() object) {
	k.publish(r.message, "status", object{"execution_state": "busy"})
	if reply := handle(); reply != nil {
		if reply["status"] == nil {
			reply["status"] = "ok"
		}
		frames := k.wire.encode(r.route, strings.TrimSuffix(r.kind, "_request")+"_reply", r.header, reply)
		_ = r.socket.SendMulti(zmq4.NewMsgFrom(frames...)) // the client may have gone
	}
	k.publish(r.message, "status", object{"execution_state": "idle"})
}

// with calls handle on the content of a request, which fills in the defaults given.
func with[T any](r request, content T, handle func(T) object) object {
	if err := json.Unmarshal(r.content, &content); err != nil {
		return failure("Error", "the request is malformed: "+err.Error(), nil)
	}
	return handle(content)
}

// control answers the requests that need no turn in the session, on either channel.
func (k *kernel) control(r request, shutDown func()) object {
	switch r.kind {
	case "kernel_info_request":
		return k.info()
	case "interrupt_request":
		k.interrupt()
		return object{}
	case "shutdown_request":
		return with(r, struct{ Restart bool }{}, func(content struct{ Restart bool }) object {
			k.interrupt()
			time.AfterFunc(2*transitTime, shutDown) // once the reply has gone
			return object{"restart": content.Restart}
		})
	case "comm_info_request":
		return object{"comms": object{}}
	case "history_request":
		return object{"history": []string{}}
	}
	return nil
}

func (k *kernel) interrupt() {
	if stop := k.stop.Load(); stop != nil {
		(*stop)()
	}
}

func (k *kernel) info() object {
	return object{
		"protocol_version": protocolVersion, "implementation": Name, "implementation_version": k.options.Version,
		"banner":     "gfrepl " + k.options.Version + ". Type help for help.",
		"help_links": []string{},
		"language_info": object{
			"name": Name, "version": k.options.Version, "mimetype": "text/x-gfrepl", "file_extension": ".gf",
			// Jupyter's editors know no gfrepl, and R has the same comments, quotes and braces.
			"codemirror_mode": "r", "pygments_lexer": "r",
		},
	}
}
