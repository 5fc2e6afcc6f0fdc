package kernel

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"os"
	"strconv"

	"github.com/go-zeromq/zmq4"
)

// A connection is the file in which Jupyter tells a kernel where to listen, and with which key to sign.
type connection struct {
	Transport string `json:"transport"`
	IP        string `json:"ip"`
	Shell     int    `json:"shell_port"`
	Control   int    `json:"control_port"`
	Stdin     int    `json:"stdin_port"`
	IOPub     int    `json:"iopub_port"`
	Heartbeat int    `json:"hb_port"`
	Scheme    string `json:"signature_scheme"`
	// Key is empty to turn signing off. It may not be left out, so that this is never an accident.
	Key *string `json:"key"`
}

func readConnection(path string) (connection, error) {
	var c connection
	data, err := os.ReadFile(path)
	if err != nil {
		return c, err
	}
	if err := json.Unmarshal(data, &c); err != nil {
		return c, fmt.Errorf("%s is not a connection file: %w", path, err)
	}
	switch {
	case c.Transport != "tcp" && c.Transport != "ipc":
		err = fmt.Errorf(`its transport is %q, and not "tcp" or "ipc"`, c.Transport)
	case c.IP == "": // which would mean every interface
		err = errors.New("it gives no ip")
	case min(c.Shell, c.Control, c.Stdin, c.IOPub, c.Heartbeat) <= 0:
		err = errors.New("it does not give all five ports")
	case c.Key == nil:
		err = errors.New("it gives no key")
	case *c.Key != "" && c.Scheme != "hmac-sha256":
		err = fmt.Errorf(`its signature_scheme is %q, and not "hmac-sha256"`, c.Scheme)
	default:
		return c, nil
	}
	return c, fmt.Errorf("cannot use the connection file %s: %w", path, err)
}

func (c connection) endpoint(port int) string {
	if c.Transport == "ipc" {
		return fmt.Sprintf("ipc://%s-%d", c.IP, port)
	}
	return "tcp://" + net.JoinHostPort(c.IP, strconv.Itoa(port))
}

// sockets are the five channels of a kernel, by their ports.
type sockets map[int]zmq4.Socket

func (c connection) listen(ctx context.Context) (sockets, error) {
	open := sockets{}
	for _, port := range []int{c.IOPub, c.Shell, c.Control, c.Stdin, c.Heartbeat} {
		newSocket := zmq4.NewRouter
		if port == c.IOPub {
			newSocket = zmq4.NewPub
		}
		socket := newSocket(ctx)
		if err := socket.Listen(c.endpoint(port)); err != nil {
			open.close()
			return nil, errors.Join(err, socket.Close())
		}
		open[port] = socket
	}
	return open, nil
}

func (s sockets) close() {
	for _, socket := range s {
		_ = socket.Close() // a peer may have gone first
	}
}
