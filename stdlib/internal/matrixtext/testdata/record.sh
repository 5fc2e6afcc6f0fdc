#!/usr/bin/env bash
# Records what GAP (with GUAVA), Octave (with its communications package), NumPy and SciPy
# print and save, for programs_test.go. Run it here, after "go test -run TestExports -update".
#
# printed/TOOL-FORM-Q-ROWSxCOLS holds the matrix whose entry (i, j), from 0, is 0 if
# i + j is 2 mod 3, and else (i^2 + 5j + ij) mod Q; in GAP's extension fields, Z(Q) to that power.
# exported/NAME.FORMAT.back is what a program shows after it has read exported/NAME.FORMAT.
set -eu
cd "$(dirname "$0")/printed"

gap -q -b <<'GAP' >/dev/null
sample := function(q, rows, cols)
  local entry;
  entry := function(i, j)
    if (i + j) mod 3 = 2 then return 0 * Z(q); fi;
    if IsPrime(q) then return (i^2 + 5*j + i*j) * Z(q)^0; fi;
    return Z(q)^((i^2 + 5*j + i*j) mod q);
  end;
  return List([0..rows-1], i -> List([0..cols-1], j -> entry(i, j)));
end;;
show := function(name, how, value)
  LogOutputTo(name); how(value); Print("\n"); LogOutputTo();
end;;
for c in [[2,3,90], [7,3,50], [257,2,5], [65537,2,12], [4,2,3], [64,3,30], [81,3,20], [2^20,2,8], [3^12,2,8]] do
  for form in [["print", Print], ["display", Display]] do
    show(Concatenation("gap-", form[1], "-", String(c[1]), "-", String(c[2]), "x", String(c[3])), form[2], sample(c[1], c[2], c[3]));
  od;
od;
show("gap-object-3-2x3", Print, NewMatrix(IsPlistMatrixRep, GF(3), 3, sample(3, 2, 3)));
show("gap-objectdisplay-3-2x3", Display, NewMatrix(IsPlistMatrixRep, GF(3), 3, sample(3, 2, 3)));
LoadPackage("guava");;
for name in Filtered(DirectoryContents("../exported"), name -> EndsWith(name, ".gap")) do
  Read(Concatenation("../exported/", name));
  if IsCode(M) then M := GeneratorMat(M); elif IsPolynomial(M) then M := CoefficientsOfUnivariatePolynomial(M); fi;
  show(Concatenation("../exported/", name, ".back"), Print, M);
od;
GAP

cat >printing.m <<'OCTAVE'
pkg load communications
save_header_format_string("# Created by Octave");
function M = sample(q, rows, cols)
  [j, i] = meshgrid(0:cols-1, 0:rows-1);
  M = mod(i.^2 + 5*j + i.*j, q) .* (mod(i + j, 3) != 2);
end
function show(name, text)
  f = fopen(name, "w"); fputs(f, text); fclose(f);
end
forms = {"double", @(M) M; "int", @uint8; "single", @single; "sparse", @sparse};
for k = 1:rows(forms)
  M = forms{k, 2}(sample(13, 3, 22));
  show(["octave-" forms{k, 1} "-13-3x22"], evalc("M"));
  save("-text", ["octave-save" forms{k, 1} "-13-3x22"], "M");
  save("-v7", ["octave-mat" forms{k, 1} "-13-3x22"], "M");
end
M = sample(13, 3, 22);
show("octave-mat2str-13-3x22", mat2str(uint8(M), "class"));
save -ascii octave-ascii-13-3x22 M
save -v6 octave-matv6-13-3x22 M
csvwrite("octave-csv-13-3x22", M);
M = sample(2, 3, 40) > 0;
show("octave-logical-2-3x40", evalc("M"));
save -text octave-savelogical-2-3x40 M
M = sparse(M);
save -v7 octave-matlogical-2-3x40 M
M = gf(sample(256, 3, 20), 8);
show("octave-gf-256-3x20", evalc("M"));
save -text octave-savegf-256-3x20 M
for file = glob("../exported/*.matlab")'
  source(file{1}); show([file{1} ".back"], evalc("M"));
end
for file = glob("../exported/*.csv")'
  M = csvread(file{1}); show([file{1} ".back"], evalc("M"));
end
OCTAVE
octave -q printing.m
rm printing.m

/usr/bin/python3 <<'PYTHON'
import glob, json, numpy as np, scipy.io, scipy.sparse
def sample(q, rows, cols):
    return np.array([[0 if (i + j) % 3 == 2 else (i*i + 5*j + i*j) % q for j in range(cols)] for i in range(rows)])
def show(name, text):
    open(name, "w").write(text + "\n")
M = sample(13, 3, 50)
for form, text in dict(str=str(M), repr=repr(M), float=str(M * 1.0), matrix=repr(np.matrix(M, dtype=np.uint8)),
        list=str(M.tolist()), json=json.dumps({"q": 13, "G": M.tolist()})).items():
    show(f"numpy-{form}-13-3x50", text)
show("numpy-row-13-1x60", str(sample(13, 1, 60)[0]))
show("numpy-rowrepr-13-1x60", repr(sample(13, 1, 60)[0]))
show("numpy-bool-2-3x20", repr(sample(2, 3, 20) > 0))
M = sample(13, 3, 7)
for form, save in dict(savetxt=np.savetxt, npy=np.save, npyfortran=lambda f, M: np.save(f, np.asfortranarray(M.astype(">f4"))),
        mtxarray=scipy.io.mmwrite, mtxreal=lambda f, M: scipy.io.mmwrite(f, scipy.sparse.coo_matrix(M * 1.0)),
        mat=lambda f, M: scipy.io.savemat(f, {"M": M, "note": "text"})).items():
    with open(f"numpy-{form}-13-3x7", "wb") as f:
        save(f, M)
for name in glob.glob("../exported/*.numpy"):
    exec(open(name).read()); show(name + ".back", repr(M))
for name in glob.glob("../exported/*.mtx"):
    show(name + ".back", str(scipy.io.mmread(name).toarray()))
PYTHON
