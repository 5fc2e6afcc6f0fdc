import "../kem.gf"
time_encapsulation(kem("mceliece348864f"))
