package kernel

import (
	"encoding/json"
	"os"
	"path/filepath"
	"runtime"
)

// Install registers the kernel for this user, and returns the file that it wrote.
// Jupyter will run command, with the path of a connection file after it.
func Install(command []string) (path string, err error) {
	folder, err := dataFolder()
	if err != nil {
		return "", err
	}
	spec, err := json.MarshalIndent(object{
		"argv": append(command, "{connection_file}"), "display_name": Name, "language": Name,
		"interrupt_mode": "message", // which works on Windows too
	}, "", "  ")
	if err != nil {
		return "", err
	}
	path = filepath.Join(folder, "kernels", Name, "kernel.json")
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return "", err
	}
	return path, os.WriteFile(path, append(spec, '\n'), 0o644)
}

// dataFolder returns what "jupyter --data-dir" prints.
func dataFolder() (string, error) {
	if folder := os.Getenv("JUPYTER_DATA_DIR"); folder != "" {
		return folder, nil
	}
	switch runtime.GOOS {
	case "windows":
		roaming, err := os.UserConfigDir()
		return filepath.Join(roaming, "jupyter"), err
	case "darwin":
		home, err := os.UserHomeDir()
		return filepath.Join(home, "Library", "Jupyter"), err
	}
	if shared := os.Getenv("XDG_DATA_HOME"); shared != "" {
		return filepath.Join(shared, "jupyter"), nil
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".local", "share", "jupyter"), err
}
