package queuefile

import (
	"bytes"
	"encoding/binary"
	"io"
)

// bbolt's file format, version 2, in the machine's byte order:
//
//	page:            id u64, flags u16, count u16, further pages u32, elements
//	branch element:  offset u32, key length u32, child page u64
//	leaf element:    flags u32, offset u32, key length u32, value length u32
//	bucket's value:  root page u64, sequence u64, and a leaf page if the root is 0
//
// An offset leads from its element to the key, which the value follows.
const (
	headerBytes  = 16
	elementBytes = 16
	bucketBytes  = 16
	firstPage    = 2

	branchPage    = 1
	leafPage      = 2
	bucketElement = 1

	// maxDepth is beyond any tree that fits on a disk.
	maxDepth = 64
)

var order = binary.NativeEndian

// tree checks the pages of a bbolt file. It reads them, as bbolt's own check
// does not, without mapping the file and without trusting a length.
type tree struct {
	file       io.ReaderAt
	pageSize   int64
	used       []bool
	checkValue func(key, value []byte) error
}

// place is what its parent says about a page.
type place struct {
	// id is that of the page, or of the one in which it is stored inline.
	id uint64
	// first is its first key, and all its keys are before limit. Nil is any.
	first, limit []byte
	// top is true in the bucket that lists the buckets.
	top   bool
	depth int
}

func (at place) damaged() error { return damage("page %d is not valid", at.id) }

func (t *tree) checkRoot(id uint64) error { return t.checkPage(place{id: id, top: true}) }

func (t *tree) checkPage(at place) error {
	if at.id < firstPage || at.id >= uint64(len(t.used)) || at.depth > maxDepth {
		return at.damaged()
	}
	start := int64(at.id) * t.pageSize
	var header [headerBytes]byte
	if _, err := t.file.ReadAt(header[:], start); err != nil {
		return err
	}
	pages := 1 + uint64(order.Uint32(header[12:]))
	if order.Uint64(header[:]) != at.id || at.id+pages > uint64(len(t.used)) {
		return at.damaged()
	}
	for id := at.id; id < at.id+pages; id++ {
		if t.used[id] {
			return at.damaged()
		}
		t.used[id] = true
	}
	return t.checkNode(io.NewSectionReader(t.file, start, int64(pages)*t.pageSize), at, true)
}

func (t *tree) checkNode(node *io.SectionReader, at place, mayBranch bool) error {
	header, err := at.read(node, 0, headerBytes)
	if err != nil {
		return err
	}
	kind, count := order.Uint16(header[8:]), int64(order.Uint16(header[10:]))
	if kind != leafPage && (kind != branchPage || !mayBranch || count == 0) {
		return at.damaged()
	}
	table, err := at.read(node, headerBytes, count*elementBytes)
	if err != nil {
		return err
	}

	// Keys and values follow the table without gaps, which shows a wrong length or count.
	next := headerBytes + count*elementBytes
	keys, values := make([][]byte, count, count+1), make([]*io.SectionReader, count)
	for i := range count {
		element, valueBytes := table[i*elementBytes:], int64(0)
		if kind == leafPage {
			element, valueBytes = element[4:], int64(order.Uint32(element[12:]))
		}
		offset, keyBytes := headerBytes+i*elementBytes+int64(order.Uint32(element)), int64(order.Uint32(element[4:]))
		if offset != next || keyBytes == 0 || offset+keyBytes+valueBytes > node.Size() {
			return at.damaged()
		}
		if keys[i], err = at.read(node, offset, keyBytes); err != nil {
			return err
		}
		values[i], next = io.NewSectionReader(node, offset+keyBytes, valueBytes), offset+keyBytes+valueBytes
	}
	if !at.holds(keys) {
		return at.damaged()
	}

	keys = append(keys, at.limit)
	for i := range count {
		switch element := table[i*elementBytes:]; {
		case kind == branchPage:
			err = t.checkPage(place{id: order.Uint64(element[8:]), first: keys[i], limit: keys[i+1], top: at.top, depth: at.depth + 1})
		case at.top != (order.Uint32(element)&bucketElement != 0):
			err = at.damaged()
		default:
			err = t.checkLeafValue(keys[i], values[i], at)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (t *tree) checkLeafValue(key []byte, value *io.SectionReader, at place) error {
	if !at.top {
		content, err := at.read(value, 0, value.Size())
		if err != nil {
			return err
		}
		return t.checkValue(key, content)
	}
	bucket, err := at.read(value, 0, bucketBytes)
	if err != nil {
		return err
	}
	if root := order.Uint64(bucket); root != 0 {
		return t.checkPage(place{id: root})
	}
	if id, err := at.read(value, bucketBytes, 8); err != nil || order.Uint64(id) != 0 {
		return at.damaged()
	}
	return t.checkNode(io.NewSectionReader(value, bucketBytes, value.Size()-bucketBytes), place{id: at.id}, false)
}

// holds reports whether the keys are in order and belong here.
func (at place) holds(keys [][]byte) bool {
	if len(keys) == 0 {
		return at.first == nil
	}
	for i := 1; i < len(keys); i++ {
		if bytes.Compare(keys[i-1], keys[i]) >= 0 {
			return false
		}
	}
	return (at.first == nil || bytes.Equal(keys[0], at.first)) && (at.limit == nil || bytes.Compare(keys[len(keys)-1], at.limit) < 0)
}

func (at place) read(from *io.SectionReader, offset, length int64) ([]byte, error) {
	if offset+length > from.Size() {
		return nil, at.damaged()
	}
	content := make([]byte, length)
	_, err := io.ReadFull(io.NewSectionReader(from, offset, length), content)
	return content, err
}
