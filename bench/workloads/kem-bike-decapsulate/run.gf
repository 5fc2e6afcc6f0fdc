import "../kem.gf"
time_decapsulation(kem("BIKE-L1"))
