# Mathematics pasted from a PDF, a word processor or LaTeX, just as it came.

# From a PDF: raised digits, a true minus sign and Greek letters.
factor(x¹⁵ − 1)
use 𝔽₁₆
S₁ = α³·α⁻⁷
assert S₁ == a^11

# From LaTeX, with its dollars and its full stop.
$\Lambda(x) = 1 + \alpha^{11}x + \alpha^2x^2.$
roots(Λ)
assert Λ(α^7) == 1 + a^18 + a^16

use GF(2)
$h(x) = \frac{x^{7} + 1}{x^3 + x + 1}$
assert h == x^4 + x^2 + x + 1
assert x^7 \equiv 1 \pmod{h}

$$G = \begin{bmatrix}
1 & 1 & 0 & 1 & 0 & 0 & 0 \\
0 & 1 & 1 & 0 & 1 & 0 & 0 \\
0 & 0 & 1 & 1 & 0 & 1 & 0 \\
0 & 0 & 0 & 1 & 1 & 0 & 1
\end{bmatrix}$$
‘1011’ G
assert ‘1011’ G == '1111111'

# From a session: the prompts and the answers are skipped, and the inputs run.
GF(2)> g = x^3 + x + 1
GF(2)> order(g)
7
