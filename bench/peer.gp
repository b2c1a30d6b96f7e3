\\ The benchmark's power series as a user of PARI/GP would compute them. Each function gives the coefficient of x^n.

catalan(n) = polcoef((1 - sqrt(1 - 4*x + O(x^(n + 2)))) / 2, n + 1);

factorials(n) = polcoef(1 / Ser(vector(n + 1, k, (k - 1)!)), n);

pentagonal(n) = polcoef(1 / eta(x + O(x^(n + 1))), n);

bernoulli(n) = n! * polcoef(1 / Ser(vector(n + 1, k, 1 / k!)), n);

remainders(n) =
{
  my(c = vector(n + 1));
  c[1] = 1;
  for (i = 1, n, c[i + 1] = sum(k = 1, i, c[k] * c[i + 1 - k]) % 1000000007);
  c[n + 1];
}

now(clock) = if (clock == "cpu", getabstime(), getwalltime());

\\ Prints the milliseconds that one coefficient took, and the remainders of its numerator and denominator.
report(clock, work, n) =
{
  my(start = now(clock), answer = work(n));
  print(now(clock) - start, " ", numerator(answer) % 1000000007, " ", denominator(answer) % 1000000007);
}
