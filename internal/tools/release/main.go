// Command release builds what is offered for download, into dist/. It publishes nothing.
//
//	go run ./internal/tools/release [-o FOLDER] [PRODUCT...]
//
// A product is a platform such as windows/amd64, "playground" or "extension". With none
// named it builds them all. The last two need npm.
package main

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

func allProducts() []string {
	return []string{"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64", "windows/arm64", "playground", "extension"}
}

func main() {
	folder := flag.String("o", "dist", "write the downloads to this `FOLDER`")
	flag.Parse()
	products := flag.Args()
	if len(products) == 0 {
		products = allProducts()
	}
	if err := release(products, *folder); err != nil {
		fmt.Fprintln(os.Stderr, "error:", err)
		os.Exit(1)
	}
}

// release writes SHA256SUMS last, so a folder that has one is complete.
func release(products []string, folder string) error {
	for _, product := range products {
		if !slices.Contains(allProducts(), product) {
			return fmt.Errorf("there is no product %q; there are %s", product, strings.Join(allProducts(), ", "))
		}
	}
	root, err := run("", nil, "go", "list", "-m", "-f", "{{.Dir}}", "github.com/leda-lang/leda")
	if err != nil {
		return err
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	sumsPath := filepath.Join(folder, "SHA256SUMS")
	if err := os.RemoveAll(sumsPath); err != nil {
		return err
	}
	var sums []byte
	for _, product := range products {
		download, err := checkout(root).build(product)
		if err != nil {
			return fmt.Errorf("%s: %w", product, err)
		}
		if err := os.WriteFile(filepath.Join(folder, download.name), download.data, 0o666); err != nil {
			return err
		}
		fmt.Printf("%s (%.1f MB)\n", filepath.Join(folder, download.name), float64(len(download.data))/1e6)
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(download.data), download.name)
	}
	return os.WriteFile(sumsPath, sums, 0o666)
}
