import "../kem.gf"
time_encapsulation(kem("BIKE-L1"))
