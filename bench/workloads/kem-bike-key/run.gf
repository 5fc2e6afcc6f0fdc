import "../kem.gf"
time_keys(() -> kem("BIKE-L1"))
