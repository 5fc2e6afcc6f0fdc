import "../kem.gf"
time_decapsulation(kem("HQC-1", version="5.0"))
