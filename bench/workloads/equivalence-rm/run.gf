C = reed_muller(2, 5)
D = extend(qr(31))
print(time(is_equivalent(C, D)), is_equivalent(C, D))
