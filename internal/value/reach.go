package value

import (
	"math/big"
	"math/bits"
	"path"
	"reflect"
	"strings"
	"unsafe"
)

// A Reach measures the memory that can be reached from some roots, which Go can
// tell only of a whole process. Nothing may change that memory meanwhile.
//
// It marks words as a garbage collector does, so what is shared counts once. It
// goes by Go's types, and by the Kind where it meets a Value. It enters neither
// functions nor the types of packages outside internal/: those are the program's
// text, or belong to a Go program that embeds it.
type Reach struct {
	marks   map[uintptr]*markedPage
	bytes   int64
	pending []run
	fields  map[reflect.Type][]reflect.StructField // those that may lead further
}

// A run is memory that has been marked, but not yet looked into.
type run struct {
	start unsafe.Pointer
	item  reflect.Type
	count int
}

const (
	wordSize     = 8
	wordsPerPage = 1 << 12
)

// A markedPage has a bit for each of its words.
type markedPage [wordsPerPage / 64]uint64

// NewReach makes a Reach with no roots.
func NewReach() *Reach {
	return &Reach{marks: map[uintptr]*markedPage{}, fields: map[reflect.Type][]reflect.StructField{}}
}

// Bytes gives the size of all that has been added.
func (r *Reach) Bytes() int64 { return r.bytes }

// AddSealed counts some memory, and sees to it that nothing looks into it.
func (r *Reach) AddSealed(start unsafe.Pointer, size uintptr) { r.mark(start, size) }

// AddValue counts all that v leads to.
func (r *Reach) AddValue(v Value) {
	r.followValue(v)
	r.finish()
}

// Add counts all that a Go value leads to.
func (r *Reach) Add(root any) {
	r.lookIntoCopy(reflect.ValueOf(root))
	r.finish()
}

// finish takes one item at a time, so that a long array does not make many wait.
func (r *Reach) finish() {
	for len(r.pending) > 0 {
		top := &r.pending[len(r.pending)-1]
		top.count--
		place, item := unsafe.Add(top.start, uintptr(top.count)*top.item.Size()), top.item
		if top.count == 0 {
			r.pending = r.pending[:len(r.pending)-1]
		}
		r.lookInto(place, item)
	}
}

// mark reports whether any of the words was not marked before.
func (r *Reach) mark(start unsafe.Pointer, size uintptr) bool {
	before := r.bytes
	word, end := uintptr(start)/wordSize, (uintptr(start)+size+wordSize-1)/wordSize
	for word < end {
		page := r.marks[word/wordsPerPage]
		if page == nil {
			page = new(markedPage)
			r.marks[word/wordsPerPage] = page
		}
		count := min(end-word, 64-word%64)
		marks, wanted := &page[word%wordsPerPage/64], ^uint64(0)>>(64-count)<<(word%64)
		r.bytes += wordSize * int64(bits.OnesCount64(wanted&^*marks))
		*marks |= wanted
		word += count
	}
	return r.bytes > before
}

// follow counts adjacent items, and has them looked into if they are new.
func (r *Reach) follow(start unsafe.Pointer, item reflect.Type, count int) {
	size := uintptr(count) * item.Size()
	if start != nil && size > 0 && r.mark(start, size) && mayLeadFurther(item) {
		r.pending = append(r.pending, run{start, item, count})
	}
}

// followValue must know every form that a Value can take.
func (r *Reach) followValue(v Value) {
	if !v.Defined() || v.Aborted() {
		return
	}
	switch kind := v.Kind(); {
	case kind == String && !v.isBuffered():
		r.follow(v.ptr, reflect.TypeFor[byte](), v.Len())
	case kind == String && v.bits&suffixFlag != 0:
		r.follow(v.ptr, reflect.TypeFor[suffix](), 1)
	case kind == Variant && !v.hasVariantHeader():
	case kind == Variant && v == v.Constructor().Constant(): // it has no fields, whatever its constructor says
	case v.IsLogic() && (kind > Open || !v.hasHeader()):
	case kind == Hole:
		r.follow(v.ptr, reflect.TypeFor[Value](), HoleWords)
		r.follow((*Value)(v.ptr).ptr, reflect.TypeFor[Attachment](), 1)
	case kind == Variant, kind == Open:
		r.follow(v.ptr, reflect.TypeFor[Value](), 1+len(v.Constructor().Fields))
	case kind == Object:
		r.follow(v.ptr, reflect.TypeFor[Value](), 1+len(v.Class().Fields))
	case v.IsEntryRef():
		r.follow(v.ptr, reflect.TypeFor[loan](), 1)
	case kind == Reference && !v.IsPlainRef(): // it does not point at a Value
	default:
		if data := dataOf(kind); data != nil {
			r.follow(v.ptr, data, 1)
		}
	}
}

// dataOf gives the type that values of a kind point at, or nil.
func dataOf(kind Kind) reflect.Type {
	switch kind {
	case BigInteger:
		return reflect.TypeFor[big.Int]()
	case String:
		return reflect.TypeFor[textBuffer]()
	case List:
		return reflect.TypeFor[Cell]()
	case Set:
		return reflect.TypeFor[tree]()
	case Map:
		return reflect.TypeFor[MapData]()
	case Array:
		return reflect.TypeFor[ArrayData]()
	case Routine:
		return reflect.TypeFor[Closure]()
	case Table:
		return reflect.TypeFor[Rows]()
	case Reference:
		return reflect.TypeFor[Value]()
	}
	return nil
}

// lookInto follows the pointers in the Go value at a place.
func (r *Reach) lookInto(place unsafe.Pointer, t reflect.Type) {
	if t == reflect.TypeFor[Value]() {
		r.followValue(*(*Value)(place))
		return
	}
	switch t.Kind() {
	case reflect.Pointer:
		r.follow(*(*unsafe.Pointer)(place), t.Elem(), 1)
	case reflect.String:
		text := *(*string)(place)
		r.follow(unsafe.Pointer(unsafe.StringData(text)), reflect.TypeFor[byte](), len(text))
	case reflect.Slice:
		slice := reflect.NewAt(t, place).Elem()
		r.follow(slice.UnsafePointer(), t.Elem(), slice.Cap())
	case reflect.Array:
		for i := range t.Len() {
			r.lookInto(unsafe.Add(place, uintptr(i)*t.Elem().Size()), t.Elem())
		}
	case reflect.Struct:
		for _, field := range r.fieldsOf(t) {
			r.lookInto(unsafe.Add(place, field.Offset), field.Type)
		}
	case reflect.Interface:
		r.lookIntoCopy(reflect.NewAt(t, place).Elem().Elem())
	case reflect.Map:
		r.lookIntoMap(reflect.NewAt(t, place).Elem())
	}
}

// lookIntoCopy is lookInto for a Go value that has no address.
func (r *Reach) lookIntoCopy(x reflect.Value) {
	if x.IsValid() && mayLeadFurther(x.Type()) {
		place := reflect.New(x.Type())
		place.Elem().Set(x)
		r.lookInto(place.UnsafePointer(), x.Type())
	}
}

// lookIntoMap takes a Go map to be half full, since it hides its memory.
func (r *Reach) lookIntoMap(m reflect.Value) {
	if m.IsNil() || !r.mark(m.UnsafePointer(), wordSize) {
		return
	}
	r.bytes += 2 * int64(m.Len()) * int64(m.Type().Key().Size()+m.Type().Elem().Size())
	for key, element := range m.Seq2() {
		r.lookIntoCopy(key)
		r.lookIntoCopy(element)
	}
}

// fieldsOf gives the last field first. The head of a list is then finished before
// its tail is begun.
func (r *Reach) fieldsOf(t reflect.Type) []reflect.StructField {
	fields, known := r.fields[t]
	if known {
		return fields
	}
	for i := t.NumField() - 1; i >= 0 && isOurs(t); i-- {
		if mayLeadFurther(t.Field(i).Type) {
			fields = append(fields, t.Field(i))
		}
	}
	r.fields[t] = fields
	return fields
}

func isOurs(t reflect.Type) bool {
	internal := path.Dir(reflect.TypeFor[Value]().PkgPath()) + "/"
	return t.Name() == "" || t == reflect.TypeFor[big.Int]() || strings.HasPrefix(t.PkgPath(), internal)
}

func mayLeadFurther(t reflect.Type) bool {
	switch t.Kind() {
	case reflect.Array:
		return mayLeadFurther(t.Elem())
	case reflect.Interface, reflect.Map:
		return isOurs(t)
	case reflect.Pointer, reflect.String, reflect.Slice, reflect.Struct:
		return true
	}
	return false
}
