read("../race.gp");

element_loop() = {
  my([start, factor, term] = [elements(i)[1] | i <- [0..2]]);
  race(() -> my(e = start); for (i = 1, size, e = e * factor + term); e);
}

each(f, answer = v -> v) = my(v = elements(0)); race(() -> apply(f, v), answer);
element_trace() = each(trace);
element_norm() = each(norm);
element_minpoly() = each(minpoly);
element_inverse() = each(e -> 1 / e);
element_power() = each(e -> e^1000000000000000003);
element_sqrt() = each(sqrt, roots -> [vecmin(labels([r, -r])) | r <- roots]);

\\ An expert factors q - 1 once.
with_group_order(f) = my(v = elements(0)); race(() -> my(o = [p^m - 1, factor(p^m - 1)]); [f(e, o) | e <- v]);
element_order() = with_group_order(if (m == 1, znorder, fforder));
element_log() = my(base = elements(1)[1]); with_group_order((e, o) -> if (m == 1, znlog(e, base, o), fflog(e, base, o)));

main();
