# Each prints the median time of an operation, as kem-yardstick.sh does, and how many of 1000 secrets come back.

fn print_times(seconds, keys, sent) {
    print(sorted(seconds)[500], count([decapsulate(keys[i], sent[i].ciphertext) == sent[i].secret for i in 0..999], true))
}

fn time_keys(make) {
    seconds = [time(make()) for i in 1..1000]
    keys = [make() for i in 1..1000]
    print_times(seconds, keys, [encapsulate(key) for key in keys])
}

fn time_encapsulation(key) {
    pub = key.public
    print_times([time(encapsulate(pub)) for i in 1..1000], [key for i in 1..1000], [encapsulate(pub) for i in 1..1000])
}

fn time_decapsulation(key) {
    sent = [encapsulate(key) for i in 1..1000]
    print_times([time(decapsulate(key, s.ciphertext)) for s in sent], [key for i in 1..1000], sent)
}
