package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"time"
)

// tarOf packs members into a folder of the given name, as NAME.tar.gz.
func tarOf(name string, members []file) (file, error) {
	var packed bytes.Buffer
	compressor := gzip.NewWriter(&packed)
	archive := tar.NewWriter(compressor)
	for _, member := range members {
		header := &tar.Header{Name: name + "/" + member.name, Size: int64(len(member.data)), Mode: 0o644, ModTime: time.Now()}
		if member.executable {
			header.Mode = 0o755
		}
		if err := archive.WriteHeader(header); err != nil {
			return file{}, err
		}
		if _, err := archive.Write(member.data); err != nil {
			return file{}, err
		}
	}
	err := errors.Join(archive.Close(), compressor.Close())
	return file{name: name + ".tar.gz", data: packed.Bytes()}, err
}

// zipOf is tarOf for NAME.zip, in which nothing is marked as executable.
func zipOf(name string, members []file) (file, error) {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for _, member := range members {
		contents, err := archive.CreateHeader(&zip.FileHeader{Name: name + "/" + member.name, Method: zip.Deflate, Modified: time.Now()})
		if err != nil {
			return file{}, err
		}
		if _, err := contents.Write(member.data); err != nil {
			return file{}, err
		}
	}
	err := archive.Close()
	return file{name: name + ".zip", data: packed.Bytes()}, err
}
