"""The operations of run.gf. A word or a polynomial is the list of its labels."""

import math
import os
import time
from collections.abc import Iterable, Iterator
from fractions import Fraction
from pathlib import Path
from typing import TypeAlias

Answer: TypeAlias = "int | str | Iterable[Answer]"

size = int(os.environ["BENCH_SIZE"])
last_input = Path(os.environ["BENCH_DIR"], "inputs").read_text().splitlines()[-1]
integers = [int(label) for label in last_input.split()[2:]]
operation = os.environ["BENCH_OP"]
pairs = [(n % 1000, n) for n in integers] if operation == "list_sorted_pairs" else []
texts = [str(n) for n in integers] if operation == "list_sorted_texts" else []


def add(u: int, v: int) -> int:
    return u + v


def loop_calls() -> int:
    total = 0
    for i in range(1, size + 1):
        total = add(total, i)
    return total


def fib(n: int) -> int:
    if n < 2:
        return n
    return fib(n - 1) + fib(n - 2)


def loop_fib() -> int:
    return fib(size)


def loop_squares() -> int:
    total = 0
    for i in range(1, size + 1):
        total = (total + i * i) % 1000003
    return total


def loop_collatz() -> int:
    steps = 0
    for n in range(1, size + 1):
        while n != 1:
            n = n // 2 if n % 2 == 0 else 3 * n + 1
            steps += 1
    return steps


def loop_sieve() -> int:
    prime = [True] * (size + 1)
    found = 0
    for i in range(2, size + 1):
        if prime[i]:
            found += 1
            for j in range(i * i, size + 1, i):
                prime[j] = False
    return found


def loop_long_integers() -> int:
    state = 1
    for _ in range(size):
        state = (6364136223846793005 * state + 1442695040888963407) % 2**64
    return state


def loop_reals() -> int:
    total = 0.0
    for i in range(1, size + 1):
        total = total + 0.5 * math.log(i + 1)
    return math.floor(total)


def loop_long_digits() -> int:
    total = 0
    for k in range(1, size // 100 + 1):
        n = 3**200 + k
        while n > 0:
            total += n % 10
            n = n // 10
    return total


def squaring(p: int) -> int:
    s = 3
    for i in range(1, size + 1):
        s = (s * s + i) % p
    return s


def loop_mod_61_bits() -> int:
    return squaring(2**61 - 1)


def loop_mod_255_bits() -> int:
    return squaring(2**255 - 19)


def loop_fractions() -> int:
    total = Fraction(0)
    for i in range(1, size // 20 + 1):
        total = total + Fraction(1, i)
    return total.denominator


def loop_reals_logistic() -> int:
    u = math.sqrt(2) - 1
    for _ in range(size):
        u = 2.5 * u * (1 - u)
    return math.floor(1001 * u)


def loop_xor() -> int:
    s = 1
    for _ in range(size):
        s = s ^ (s * 8192 % 2**32)
        s = s ^ (s // 131072)
    return s


def loop_letters() -> int:
    t = "abcde" * (size // 5)
    found = 0
    for i in range(len(t)):
        if t[i] == "a" or t[i] == "e":
            found += 1
    return found


def list_comprehension() -> list[int]:
    return [n * n for n in integers if n % 3 == 0]


def list_sorted() -> list[int]:
    return sorted(integers)


def list_sorted_by_key() -> list[int]:
    return sorted(integers, key=lambda n: n % 1000)


def list_unique() -> set[int]:
    return set(integers)


def list_sum() -> int:
    return sum(integers)


def list_enumerate() -> int:
    return sum([i * n for i, n in enumerate(integers)])


def list_sorted_pairs() -> list[tuple[int, int]]:
    return sorted(pairs)


def list_sorted_texts() -> Iterable[int]:
    return map(int, sorted(texts))  # which converts only after the clock has stopped


def list_filter() -> list[int]:
    return list(filter(lambda n: n % 2 == 0, integers))


def list_slices() -> int:
    return sum([max(integers[i : i + 10]) for i in range(size - 9)])


def quicksort(items: list[int]) -> list[int]:
    if len(items) < 2:
        return items
    pivot = items[0]
    return quicksort([n for n in items if n < pivot]) + [pivot] + quicksort([n for n in items if n > pivot])


def list_quicksort() -> list[int]:
    return quicksort(integers[: size // 10 + 1])


def update_bytes() -> bytearray:
    b = bytearray(size)
    for i in range(size):
        b[i] = i % 251
    return b


def update_table() -> list[list[int]]:
    side = math.isqrt(size)
    table = [[0] * side for _ in range(side)]
    for i in range(side):
        for j in range(side):
            table[i][j] = i + j
    return table


def grow_a_list() -> list[int]:
    items = []
    for i in range(1, size + 1):
        items.append(i)
    return items


def grow_a_string() -> str:
    s = ""
    for i in range(1, size + 1):
        s = s + str(i % 10)
    return s


def grow_a_word() -> list[int]:
    word, piece = [1, 0], [1, 1]
    for _ in range(size):
        word += piece
    return word


def grow_a_polynomial() -> list[int]:
    coefficients: list[int] = []
    for i in range(size):
        if i >= len(coefficients):
            coefficients += [0] * (i + 1 - len(coefficients))
        coefficients[i] += 1
    return coefficients


def labels(answer: Answer) -> Iterator[int]:
    if isinstance(answer, int):
        yield answer
    elif isinstance(answer, str):
        yield from answer.encode()
    else:
        for part in sorted(answer) if isinstance(answer, set) else answer:
            yield from labels(part)


def main() -> None:
    run = globals()[operation]
    start = time.perf_counter()
    answer = run()
    seconds = time.perf_counter() - start
    digest = 0
    for label in labels(answer):
        digest = (31 * digest + label) % 1000000007
    print(f"{seconds:.7f}", digest)


main()
