#!/usr/bin/env bash
# Records what xxd, hexdump and od show of the bytes below, for dump_test.go. Run it here.
set -eu
zeros=$(printf '00%.0s' {1..48})
for hex in "deadbeef0148656c6c6f2c20777c726c642031322033340a5c${zeros}ff6162" 6162 "${zeros}${zeros:0:32}ff6162" "$(printf '%02x' {31..47} {192..206})"; do
	echo "= $hex"
	for command in "hexdump -C" hexdump "hexdump -"{x,b,c,d,o} xxd "xxd -"{a,e,"g1 -u",g4,g0,c8,p,i,b,d} \
		od "od -"{x,b,c,tx1,"Ax -tx1z","An -v -tx1","Ad -tx1",tu1,tx4,tx2z}; do
		echo "\$ $command"
		xxd -r -p <<<"$hex" >data
		$command data
	done
done >recorded.txt
rm data
