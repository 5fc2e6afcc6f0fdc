# What the sweep's scripts share. The arguments are the input folder and the size.

folder = args[0]
size = int(args[1])

fn same(v) { return v }

fn labels(v) {
    kind = type(v)
    if kind == "polynomial" { return [] if v == 0 else [int(e) for e in word(v)] }
    if kind == "word" { return [int(e) for e in v] }
    if kind == "matrix" or kind == "list" { return flatten([labels(part) for part in v]) }
    return [int(v)]
}

# Every peer has the same hash of an answer's labels.
fn digest(v) {
    hash = 0
    for label in labels(v) { hash = (31 * hash + label) mod 1000000007 }
    return hash
}

# An operation. input() makes a list of values, which the peers read too. Only run is timed, on setup(that list).
# answer turns its result into what the peers report.
fn operation(run, input=false, setup=same, answer=same) {
    return record(run=run, input=input, setup=setup, answer=answer)
}

# An operation on a list of count different inputs. The peers read their values one after another.
fn many(count, input, run, answer=same) {
    return operation(run, input=() -> [value for i in 1..count for value in input()],
        setup=values -> chunks(values, len(values) div count), answer=results -> [answer(r) for r in results])
}

# Writes rows, columns and labels on one line. Anything but a matrix is one row.
fn append_input(v) {
    entries = labels(v)
    shape = [v.rows, v.cols] if type(v) == "matrix" else [1, len(entries)]
    write(folder + "/inputs", join(shape + entries, " ") + "\n", append=true)
}

# The first input is the field: p, then the coefficients of its modulus.
fn prepare(op, F) {
    append_input([F.p, F.modulus if F.m > 1 else [0, 1]])
    values = op.input() if type(op.input) == "function" else []
    for v in values { append_input(v) }
    save(values, folder + "/inputs.gfv")
}

fn race(op, check=true) {
    run = op.run
    values = op.setup(load(folder + "/inputs.gfv"))
    seconds = time(run(values))
    print(seconds, digest(op.answer(run(values))) if check else "unchecked")
}
