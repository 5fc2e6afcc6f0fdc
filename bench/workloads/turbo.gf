# Prints the time of a whole simulation, with its encoding and noise, and whether the frame error rate is between the bounds.
fn decode_frames(frames, method, scale, least, most) {
  T = turbo(convolutional([0o13, 0o15], feedback=0o13, tail=true), qpp(1024, 31, 64))
  seed(1)
  seconds = time(simulate(T, ebn0=0.75, trials=frames, iterations=6, method=method, scale=scale))
  seed(1)
  print(seconds, least < simulate(T, ebn0=0.75, trials=frames, iterations=6, method=method, scale=scale).wer < most)
}
