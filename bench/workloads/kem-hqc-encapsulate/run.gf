import "../kem.gf"
time_encapsulation(kem("HQC-1", version="5.0"))
