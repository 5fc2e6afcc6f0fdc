import "../kem.gf"
time_keys(() -> kem("HQC-1", version="5.0"))
