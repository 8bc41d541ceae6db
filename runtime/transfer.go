package runtime

import (
	"slices"
	"time"

	"bysh/runtime/proc"
	"bysh/runtime/snapshot"
	"bysh/runtime/vars"
)

// Transfer writes the shell's state for another process or, in that process, reads it into a shell fresh from Init.
// The descriptors, the directory and the umask are inherited in the usual way. The reader makes functions with compile.
func (sh *Shell) Transfer(c *snapshot.Codec, compile func(name, source string, line int) Body) {
	t := transfer{c, sh}
	c.String(&sh.Name, &sh.Cwd, &sh.Script, &sh.Invocation, &sh.home)
	c.Strings(&sh.DirStack, &sh.Disabled, &sh.foreign)
	c.Int(&sh.CommandsRead, &sh.Status, &sh.Level, &sh.Loops, &sh.LastJob, &sh.PipeStatus, &sh.GetoptsOffset, &sh.MaxCalls)
	pid := sh.ShellPid()
	c.Int(&pid, &sh.DebugLevel, &sh.compatLevel)
	if c.IsReading() {
		sh.Pid = pid
	}
	c.Bool(&sh.ShowsLines, &sh.MayReturn, &sh.MentionsCommand, &sh.Sheltered, &sh.StartedSetuid)
	c.Bool(&sh.Locale.UTF8, &sh.Locale.Collates)
	snapshot.Number(c, &sh.Options)
	snapshot.Number(c, &sh.Shopts)
	snapshot.Number(c, &sh.signals.ignoredAtStart)
	snapshot.Slice(c, &sh.PipeStatuses, func(n *int) { c.Int(n) })
	snapshot.Slice(c, &sh.Args, t.value)
	t.value(&sh.LastArg)
	t.time(&sh.Started)
	snapshot.Number(c, &sh.seconds)
	sh.Limits = sh.Limits.Current()
	snapshot.Slice(c, &sh.Limits, func(l *proc.Limit) {
		c.Int(&l.Resource)
		snapshot.Number(c, &l.Soft)
		snapshot.Number(c, &l.Hard)
	})
	sh.PathCache.Transfer(c)
	snapshot.Map(c, &sh.Completions, t.completion)
	snapshot.Slice(c, &sh.Calls, t.call)
	sh.Aliases.Transfer(t.assoc)
	t.traps(&sh.Traps)
	t.functions(compile)
	t.variables()
	if c.IsReading() {
		sh.parentJobs = new(proc.Jobs)
	}
	sh.parentJobs.Transfer(c)
}

type transfer struct {
	*snapshot.Codec
	sh *Shell
}

func (t transfer) value(v *vars.Value) {
	set, text := v.IsSet(), v.String()
	t.Bool(&set)
	if set {
		t.String(&text)
		if t.IsReading() {
			*v = vars.Literal(text)
		}
	}
}

func (t transfer) time(at *time.Time) {
	seconds := at.Unix()
	snapshot.Number(t.Codec, &seconds)
	if t.IsReading() {
		*at = time.Unix(seconds, 0)
	}
}

func (t transfer) completion(spec **Completion) {
	if t.IsReading() {
		*spec = new(Completion)
	}
	s := *spec
	t.Strings(&s.Actions, &s.Options)
	t.String(&s.Glob, &s.Words, &s.Function, &s.Command, &s.Filter, &s.Prefix, &s.Suffix, &s.Blank)
}

func (t transfer) call(call *Call) {
	isFunction, name, file := call.Function != nil, call.Name(), call.File()
	t.Bool(&isFunction, &call.KeepsArgs)
	t.String(&name, &file)
	snapshot.Number(t.Codec, &call.Line)
	var args []vars.Value
	if !t.IsReading() {
		args = t.sh.callerArgs(call)
	}
	snapshot.Slice(t.Codec, &args, t.value)
	if t.IsReading() {
		call.CallerArgs = args
		call.Path = file
		if isFunction {
			call.Function = &Function{Name: name, File: file}
		}
	}
}

func (t transfer) traps(traps *Traps) {
	snapshot.Number(t.Codec, &traps.Ignored)
	t.value(&traps.Debug)
	t.value(&traps.Error)
	t.value(&traps.Return)
	t.value(&traps.listed.Debug)
	t.value(&traps.listed.Error)
	t.value(&traps.listed.Return)
	traps.inherited = true
	listed := traps.actions != nil
	t.Bool(&listed)
	if !listed {
		return
	}
	if t.IsReading() {
		traps.actions = new([proc.MaxSignal + 1]vars.Value)
	}
	for i := range traps.actions {
		t.value(&traps.actions[i])
	}
}

// transferable is a Body that needs more than its source to be read again.
type transferable interface{ Transfer(c *snapshot.Codec) }

func (t transfer) functions(compile func(name, source string, line int) Body) {
	var list []*Function
	if !t.IsReading() {
		list = t.sh.functions.list()
	}
	snapshot.Slice(t.Codec, &list, func(entry **Function) {
		f := new(Function)
		var source string
		var line int
		if !t.IsReading() {
			f = *entry
			source, line = f.Body.Source()
		}
		t.String(&f.Name, &f.File, &source)
		t.Int(&line)
		snapshot.Number(t.Codec, &f.Line)
		snapshot.Number(t.Codec, &f.LineBase)
		t.Bool(&f.Exported, &f.ReadOnly, &f.Traced)
		if t.IsReading() {
			f.Body = compile(f.Name, source, line)
			t.sh.SetFunction(f.Name, f)
		}
		if body, ok := f.Body.(transferable); ok {
			body.Transfer(t.Codec)
		}
	})
}

// variables carries each name with its variables, outermost first. An empty name ends them.
func (t transfer) variables() {
	table := &t.sh.Vars
	depth, function := table.Scopes()
	t.Int(&depth, &function)
	if t.IsReading() {
		table.Restore(depth, function)
		for t.readVariable() {
		}
		return
	}
	for slot, name := range t.sh.Symbols.Variables.All() {
		if v := table.Peek(vars.Slot(slot)); v != nil && name != "" && (v.Exists() || v.Outer() != nil) {
			t.writeVariable(name, v)
		}
	}
	t.String(new(string))
}

func (t transfer) writeVariable(name string, v *vars.Var) {
	if v.Outer() != nil {
		t.writeVariable(name, v.Outer())
	}
	scope := v.Scope()
	t.String(&name)
	t.Int(&scope)
	t.variable(v)
}

func (t transfer) readVariable() bool {
	var name string
	var scope int
	t.String(&name)
	if name == "" {
		return false
	}
	t.Int(&scope)
	slot := t.sh.Symbols.Variables.Slot(name)
	v := t.sh.Vars.Cover(slot, scope)
	t.variable(v)
	if v.Attrs&vars.Exported != 0 {
		t.sh.exports.Add(slot)
	}
	return true
}

func (t transfer) variable(v *vars.Var) {
	value, hasArray := v.Value(), v.Array != nil
	snapshot.Number(t.Codec, &v.Attrs)
	t.value(&value)
	if t.IsReading() {
		v.Store(value)
	}
	t.assoc(&v.Assoc, 1024)
	t.Bool(&hasArray)
	if !hasArray {
		return
	}
	count := t.Count(v.Array.Len())
	for index, value := range v.Array.All {
		snapshot.Number(t.Codec, &index)
		t.value(&value)
	}
	if !t.IsReading() {
		return
	}
	for array := t.sh.Vars.NewArray(v, nil); count > 0; count-- {
		var index int64
		var value vars.Value
		snapshot.Number(t.Codec, &index)
		t.value(&value)
		if index >= 0 && value.IsSet() {
			array.Set(index, value)
		}
	}
}

// assoc keeps the order of the keys, by adding them last to first to a table of the same size.
func (t transfer) assoc(table **vars.Assoc, leastBuckets int) {
	type pair struct {
		key   string
		value vars.Value
	}
	var pairs []pair
	growth := -1
	if *table != nil {
		for growth = 0; leastBuckets<<growth < (*table).Buckets(); growth++ {
		}
	}
	t.Int(&growth)
	if growth < 0 {
		return
	}
	for key, value := range (*table).All {
		pairs = append(pairs, pair{key, value})
	}
	snapshot.Slice(t.Codec, &pairs, func(p *pair) {
		t.String(&p.key)
		t.value(&p.value)
	})
	if t.IsReading() {
		for growth > 0 && (growth > 20 || 1<<growth > len(pairs)) { // it has shrunk a long way, or is damaged
			growth = min(growth-1, 20)
		}
		*table = vars.NewAssoc(leastBuckets << growth)
		for _, p := range slices.Backward(pairs) {
			(*table).Set(p.key, p.value)
		}
	}
}
