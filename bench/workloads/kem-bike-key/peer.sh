source ../kem-yardstick.sh
