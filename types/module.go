package types

import (
	"cmp"
	"path/filepath"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/released"
)

// privacy says who may look inside a variant or a class.
type privacy struct {
	home   *Module
	opaque bool
}

func (c *checker) hidden(p privacy) bool { return p.hiddenFrom(c.module) }

func (p privacy) hiddenFrom(module *Module) bool {
	return p.opaque && p.home != module && p.home != module.continues
}

// files checks the files of a module, which share their imports and declarations.
func (c *checker) files(files []*ast.File) {
	c.module.scope = c.scope
	var decls []ast.Decl
	for _, file := range files {
		c.header(file)
		c.expectConstraints(file)
		for _, imp := range file.Imports {
			c.importModule(imp)
		}
		decls = append(decls, file.Decls...)
	}
	pending := c.declareAll(decls)
	for _, file := range files {
		for _, check := range pending[:len(file.Decls)] {
			check()
		}
		pending = pending[len(file.Decls):]
	}
	for _, file := range files {
		if file.Main != nil {
			c.stmt(file.Main)
		}
		for _, export := range file.Exports {
			c.export(export, file)
		}
	}
	for name, object := range c.module.offers {
		if isUsable(object) {
			c.module.Exports[name] = object
		}
	}
}

func isUsable(object Object) bool {
	switch object.(type) {
	case nil, *ambiguity, *brokenName:
		return false
	}
	return true
}

func (c *checker) header(file *ast.File) {
	if c.module.Doc == "" {
		c.module.Doc = file.Doc
	}
	if file.Name == nil {
		return
	}
	c.info.Objects[file.Name] = c.module
	if c.module.Name == "" {
		c.module.Name, c.module.Span = file.Name.Text, file.Name.Span
	} else if file.Name.Text != c.module.Name {
		c.errorf(diag.ModuleName, file.Name, "this file belongs to module %q, but calls it %q", c.module.Name, file.Name.Text)
	}
}

// load has the importer find a module. It gives nil where that fails.
func (c *checker) load(name *ast.Name) *Module {
	if slices.Contains(c.lacking, name) {
		return nil
	}
	module := c.importer(name)
	if module == nil {
		c.lacking = append(c.lacking, name)
		return nil
	}
	c.info.Objects[name] = module
	module.Name = cmp.Or(module.Name, name.Text)
	return module
}

func (c *checker) importModule(imp *ast.Import) {
	module := c.load(imp.Module)
	qualifier := imp.Module
	if imp.Alias != nil {
		qualifier = imp.Alias
	}
	c.qualify(c.imports, qualifier, module)
	if module == nil {
		c.imports.incomplete = c.imports.incomplete || imp.Picks == nil
		for _, pick := range imp.Picks {
			c.imports.insert(pickedAs(pick).Text, &brokenName{})
		}
		return
	}
	c.module.Imports = including(c.module.Imports, module)
	if imp.Accumulate {
		c.module.Accumulates = including(c.module.Accumulates, module)
	}
	for name, object := range c.picked(imp, module) {
		c.imports.insert(name, c.merged(c.imports.names[name], object, name, module))
		if imp.Accumulate {
			c.module.offers[name] = c.merged(c.module.offers[name], object, name, module)
		}
	}
}

func including(modules []*Module, module *Module) []*Module {
	if slices.Contains(modules, module) {
		return modules
	}
	return append(modules, module)
}

// qualify lets name stand for module before a ".".
func (c *checker) qualify(s *scope, name *ast.Name, module *Module) {
	if other := s.qualifiers[name.Text]; other != nil && module != nil && other != module {
		c.errorf(diag.DeclaredTwice, name, "%q already stands for module %s", name.Text, other.Name)
		return
	}
	if s.qualifiers == nil {
		s.qualifiers = map[string]*Module{}
	}
	s.qualifiers[name.Text] = module
	if module != nil {
		c.info.Objects[name] = module
	}
}

func pickedAs(pick *ast.Pick) *ast.Name {
	if pick.Alias != nil {
		return pick.Alias
	}
	return pick.Name
}

// picked gives the objects that an import brings in, by their bare names.
// Picking a variant type brings its exported constructors along.
func (c *checker) picked(imp *ast.Import, module *Module) map[string]Object {
	if imp.Picks == nil {
		return module.offers
	}
	picked := map[string]Object{}
	named := map[string]Object{}
	for _, pick := range imp.Picks {
		name, object := pickedAs(pick), c.exported(module, pick.Name)
		if object == nil {
			picked[name.Text] = &brokenName{}
			continue
		}
		if other := named[name.Text]; other != nil && other != object {
			c.errorf(diag.DeclaredTwice, name, "this import list gives the name %q to two things", name.Text)
		}
		c.info.Objects[name] = object
		picked[name.Text], named[name.Text] = object, object
		for _, constructor := range constructorsOf(object) {
			if module.offers[constructor.Name] == constructor && named[constructor.Name] == nil {
				picked[constructor.Name] = constructor
			}
		}
	}
	return picked
}

// constructorsOf gives the constructors that the declaration of object declares.
func constructorsOf(object Object) []*Constructor {
	if name, ok := object.(*TypeName); ok && name.Alias == nil {
		if variant, ok := name.Type.(*Variant); ok {
			return variant.Def.Constructors
		}
	}
	return nil
}

// merged gives what a name denotes once module offers object for it too.
func (c *checker) merged(earlier, object Object, name string, module *Module) Object {
	switch {
	case earlier == nil || earlier == object || givesWay(name, earlier) || supersedes(object, earlier):
		return object
	case !isUsable(earlier) || givesWay(name, object) || supersedes(earlier, object):
		return earlier
	}
	clash := &ambiguity{Declaration{Name: name}, [2]string{"another module", module.Name}}
	for _, other := range c.module.Imports {
		if other.offers[earlier.Declared().Name] == earlier {
			clash.modules[0] = other.Name
			break
		}
	}
	return clash
}

// supersedes reports whether a is the relation of the module terms that does for lists
// with holes what b does in the module lists.
func supersedes(a, b Object) bool {
	routine, ok := a.(*Routine)
	isFromTerms := ok && routine.Span.Source.Name == filepath.Join(released.LibraryFolder, "terms.leda")
	return isFromTerms && isFromLists(b) && routine.Name == b.Declared().Name
}

// givesWay reports whether name stands for object only where it has no other meaning.
// That is so for a routine that a library module has gained since its release, which
// must not change what an older program means.
func givesWay(name string, object Object) bool {
	routine, ok := object.(*Routine)
	return ok && routine.Name == name && released.Gained(routine.Span.Source.Name, name)
}

// exported gives what a module exports under a name, or nil after an error.
func (c *checker) exported(module *Module, name *ast.Name) Object {
	if module == nil {
		return nil
	}
	if object := module.offers[name.Text]; object != nil {
		return c.use(name, object)
	}
	d := c.errorf(diag.NotExported, name, "module %s does not export %q", module.Name, name.Text)
	if module.scope != nil && module.scope.names[name.Text] != nil {
		d.Notef("it is declared at %s, for that module's own use", module.scope.names[name.Text].Declared().Span.Place())
	} else {
		c.suggest(d, name.Text, keysOf(module.offers))
	}
	return nil
}

// qualifier gives the module that e names, if it does. That is nil for a module
// that failed to load.
func (c *checker) qualifier(e ast.Expr) (module *Module, ok bool) {
	name, ok := e.(*ast.Name)
	if !ok {
		return nil, false
	}
	module, ok = c.scope.lookupQualifier(name.Text)
	if module != nil {
		c.info.Objects[name] = module
	}
	return module, ok
}

func (c *checker) export(export *ast.Export, file *ast.File) {
	name := export.Name
	if !file.IsModule && len(c.module.Files) == 1 {
		if export == file.Exports[0] {
			c.errorf(diag.MisplacedDeclaration, export, "only a module can export names").Notef(`a module's file starts with "module", its name and ";"`)
		}
		return
	}
	object := c.scope.lookup(name.Text)
	if object == nil || object == c.universe.names[name.Text] {
		c.unknownName(diag.UnknownName, name, func(o Object) bool { return o.Declared().Span.Source != nil })
		object = &brokenName{}
	}
	c.module.offers[name.Text] = object
	if c.use(name, object) == nil {
		return
	}
	if export.Opaque {
		c.makeOpaque(name, object)
		return
	}
	for _, constructor := range constructorsOf(object) {
		if !c.hidden(constructor.Variant.privacy) {
			c.module.offers[constructor.Name] = constructor
		}
	}
}

func (c *checker) makeOpaque(name *ast.Name, object Object) {
	typeName, ok := object.(*TypeName)
	if !ok {
		c.errorf(diag.BadOpaque, name, "only a type can be opaque, but %q is %s", name.Text, describe(object))
		return
	}
	var p *privacy
	switch t := typeName.Type.(type) {
	case *Variant:
		p = &t.Def.privacy
	case *Class:
		p = &t.Def.privacy
	default:
		if !isInvalid(t) {
			c.warnf(diag.BadOpaque, name, "%q is another name for %s, which has no constructors or fields to hide", name.Text, t).
				Notef("to hide what it is made of, wrap it in a variant or a class")
		}
		return
	}
	if p.home == c.module {
		p.opaque = true
	} else if !p.opaque {
		c.errorf(diag.BadOpaque, name, "only the module that declares %s can make it opaque", typeName.Type)
	}
}
