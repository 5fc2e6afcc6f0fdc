# What the polynomial workloads share. A polynomial's file holds the word of
# its coefficients, as labels.

fn write_poly(f, path) { write(path, str(word(f))) }

fn read_poly(path) { return poly(matrix(read(path))[0]) }

# Prints the time to factor f, then the number of factors and the sum of their squared degrees.
fn race_factor(f) {
  seconds = time(factor(f))
  degrees = [deg(g) for g in factors(f)]
  print(seconds, str(len(degrees)) + "/" + str(sum([d^2 for d in degrees])))
}
