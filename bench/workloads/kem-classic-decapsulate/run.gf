import "../kem.gf"
time_decapsulation(kem("mceliece348864f"))
