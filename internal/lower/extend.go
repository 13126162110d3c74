package lower

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/rules/assume"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// extension gives the extend rules that are written in a module.
func (p *Program) extension(module *types.Module) *assume.Module {
	p.readyOpenRelations()
	if p.extensions[module] != nil {
		return p.extensions[module]
	}
	extension := &assume.Module{}
	p.extensions[module] = extension
	for _, file := range module.Files {
		for _, decl := range file.Decls {
			if extend, ok := decl.(*ast.ExtendDecl); ok && len(extend.Clauses) > 0 {
				open := p.info.Object(extend.Relation).(*types.Routine)
				closure := &value.Closure{Code: p.gainedCode(gainedRules{Span: extend.Relation.Extent(), open: open, clauses: extend.Clauses, home: module})}
				extension.Rules = append(extension.Rules, assume.Rule{Relation: p.numberOf(open), Closure: closure.Value()})
			}
		}
	}
	return extension
}

// extensionsOf lists the extend rules of modules, each after those of the modules
// that it accumulates.
func (p *Program) extensionsOf(modules ...*types.Module) []*assume.Module {
	var found []*assume.Module
	var seen []*types.Module
	var visit func(modules []*types.Module)
	visit = func(modules []*types.Module) {
		for _, module := range modules {
			if slices.Contains(seen, module) {
				continue
			}
			seen = append(seen, module)
			visit(module.Accumulates)
			if extension := p.extension(module); len(extension.Rules) > 0 {
				found = append(found, extension)
			}
		}
	}
	visit(modules)
	return found
}

// startIn emits the start of code that nothing calls, and that is written in a
// module. It also drops any assumption that an uncaught error has left.
func (b *builder) startIn(module *types.Module) {
	b.checkCensus()
	if b.usage.Assumes() {
		context := b.context(ast.Span{})
		b.emit(&ir.Store{Var: context, X: ir.NewConst(context, b.root.Importing(b.extensionsOf(module.Imports...)).Value())})
	}
}

// homeOf gives the module whose imports r needs in force, or nil.
func (p *Program) homeOf(r *types.Routine) *types.Module {
	if p.usage.SeesState(r) {
		return r.Module
	}
	return nil
}

// underImports emits a routine's body, which build emits, for code written in
// home. Where home's imports are not in force yet, the routine brings them in and
// calls itself. So calls within a module pay only for the test.
func (b *builder) underImports(home *types.Module, build func()) {
	var imports []*assume.Module
	if home != nil && b.usage.Assumes() {
		imports = b.extensionsOf(home.Imports...)
	}
	if imports == nil {
		build()
		return
	}
	body, code := b.block(build), b.unit.code
	var args []ir.Expr
	for slot := range code.Params {
		args = append(args, &ir.Var{Slot: slot})
	}
	context := b.save(ir.CallGo(code.Span, assume.Import(imports), b.context(code.Span)))
	b.emit(&ir.If{Cond: ir.IsDefined(context), Else: body, Then: b.block(func() {
		var result ir.Expr
		b.remarkf(code.Span, "the rules that %s imports come into force", home.Name)
		b.inContext(context, func() { result = b.save(ir.NewApply(ast.Span{}, ir.Call{Routine: code}, args...)) })
		b.emit(&ir.Return{X: result})
	})})
}

// inContext emits what build does, with another Context in force.
func (b *builder) inContext(context ir.Expr, build func()) {
	current := b.context(context)
	outer := b.save(current)
	b.emit(&ir.Eval{X: ir.NewApply(context, ir.Bind, current.Ref(), context)})
	build()
	b.emit(&ir.Eval{X: ir.NewApply(context, ir.Bind, current.Ref(), outer)})
}
