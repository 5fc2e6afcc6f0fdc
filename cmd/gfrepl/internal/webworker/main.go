//go:build js && wasm

// Webworker is the interpreter in the page's worker. It joins a [web.Engine] to webpage/src/worker.ts.
package main

import (
	"encoding/json"
	"runtime/debug"
	"syscall/js"

	"gfrepl/cmd/gfrepl/internal/web"
)

const (
	// usualHeap is the size at which garbage is collected eagerly. WebAssembly never gives memory back.
	usualHeap = 1 << 30
	// leastHeap spaces out the collections of a small heap, which here have no other core to run on.
	leastHeap = 16 << 20
)

func main() {
	debug.SetMemoryLimit(usualHeap)
	ballast := make([]byte, leastHeap)
	worker := js.Global().Get("gfrepl")
	engine := web.NewEngine(func(event web.Event) {
		text, err := json.Marshal(event)
		if err != nil {
			panic(err)
		}
		data := js.Undefined()
		if event.Type == web.File {
			data = js.Global().Get("Uint8Array").New(len(event.Data))
			js.CopyBytesToJS(data, event.Data)
		}
		worker.Call("emit", string(text), data)
	})
	worker.Call("listen", js.FuncOf(func(_ js.Value, args []js.Value) any {
		var request web.Request
		if err := json.Unmarshal([]byte(args[0].String()), &request); err != nil {
			panic(err)
		}
		if data := args[1]; !data.IsUndefined() {
			request.Data = make([]byte, data.Length())
			js.CopyBytesToGo(request.Data, data)
		}
		engine.Handle(request)
		return nil
	}))
	make(chan []byte) <- ballast // nothing receives it, so the program waits for requests for ever
}
