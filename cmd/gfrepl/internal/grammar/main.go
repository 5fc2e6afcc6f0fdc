// Grammar writes an editor extension that colours gfrepl's scripts: a TextMate grammar made from the
// keywords and the built-ins' declarations, both as a folder and packed as gfrepl.vsix.
//
//	go run ./cmd/gfrepl/internal/grammar -out DIR
package main

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
)

const (
	grammarFile = "syntaxes/gfrepl.tmLanguage.json"
	packedFile  = "gfrepl.vsix"
	version     = "1.0.0"
	description = "Colours gfrepl scripts."
)

const contentTypes = `<?xml version="1.0" encoding="utf-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
  <Default Extension=".json" ContentType="application/json"/>
  <Default Extension=".vsixmanifest" ContentType="text/xml"/>
</Types>
`

const manifest = `<?xml version="1.0" encoding="utf-8"?>
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="gfrepl" Version="` + version + `" Publisher="gfrepl"/>
    <DisplayName>gfrepl</DisplayName>
    <Description>` + description + `</Description>
  </Metadata>
  <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code"/></Installation>
  <Dependencies/>
  <Assets><Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="extension/package.json" Addressable="true"/></Assets>
</PackageManifest>
`

func main() {
	out := flag.String("out", "", "the `folder` to write")
	flag.Parse()
	if *out == "" || flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := build(*out); err != nil {
		fmt.Fprintln(os.Stderr, "grammar:", err)
		os.Exit(1)
	}
	fmt.Println("To install it: code --install-extension", filepath.Join(*out, packedFile))
}

type object = map[string]any

// extension returns the contents of each file of the extension.
func extension(builtins []string) map[string]object {
	const settings = "language-configuration.json"
	brackets := [][2]string{{"{", "}"}, {"[", "]"}, {"(", ")"}}
	pairs := append(slices.Clone(brackets), [2]string{`"`, `"`}) // not ', which may be a prime
	return map[string]object{
		"package.json": {
			"name": language, "publisher": language, "version": version, "description": description,
			"engines": object{"vscode": "^1.50.0"}, "categories": []string{"Programming Languages"},
			"contributes": object{
				"languages": []object{{"id": language, "aliases": []string{language}, "extensions": []string{".gf"}, "configuration": "./" + settings}},
				"grammars":  []object{{"language": language, "scopeName": scope, "path": "./" + grammarFile}},
			},
		},
		settings:    {"comments": object{"lineComment": "#"}, "brackets": brackets, "autoClosingPairs": pairs, "surroundingPairs": pairs},
		grammarFile: {"name": language, "scopeName": scope, "fileTypes": []string{"gf"}, "patterns": rules(builtins)},
	}
}

func build(folder string) error {
	builtins, err := builtinNames()
	if err != nil {
		return err
	}
	packed := map[string][]byte{"[Content_Types].xml": []byte(contentTypes), "extension.vsixmanifest": []byte(manifest)}
	for name, contents := range extension(builtins) {
		data, err := json.MarshalIndent(contents, "", "  ")
		if err != nil {
			return err
		}
		path := filepath.Join(folder, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, data, 0o644)); err != nil {
			return err
		}
		packed["extension/"+name] = data
	}
	archive, err := pack(packed)
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(folder, packedFile), archive, 0o644)
}

func pack(files map[string][]byte) ([]byte, error) {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		file, err := archive.Create(name)
		if err != nil {
			return nil, err
		}
		if _, err := file.Write(files[name]); err != nil {
			return nil, err
		}
	}
	err := archive.Close()
	return out.Bytes(), err
}
