-- The benchmark's streams as lazy lists, defined operator for operator as they are in Corec.
-- Prints the seconds that one element took, the peak memory in bytes, and the element or its remainders.
module Main (main) where

import Control.Exception (evaluate)
import Data.Ratio (denominator, numerator)
import GHC.Clock (getMonotonicTime)
import GHC.Stats (getRTSStats, max_mem_in_use_bytes)
import System.CPUTime (getCPUTime)
import System.Environment (getArgs)
import System.Mem (performGC)

-- Unlike (!!), this evaluates each element on its way, so no thunks pile up.
at :: [a] -> Int -> a
at (x : rest) i = x `seq` if i == 0 then x else at rest (i - 1)
at [] _ = error "a stream ended"

-- The pointwise operators. A number beside one is `repeat n`.
(.+), (.-), (.*) :: Num a => [a] -> [a] -> [a]
(.+) = zipWith (+)
(.-) = zipWith (-)
(.*) = zipWith (*)

(./) :: Fractional a => [a] -> [a] -> [a]
(./) = zipWith (/)

from :: Num a => a -> [a]
from n = let s = n : (s .+ repeat 1) in s

sums :: Num a => [a] -> [a]
sums s = let t = head s : (tail s .+ t) in t

fact :: Num a => [a]
fact = let s = 1 : ((from 0 .+ repeat 1) .* s) in s

pow :: Num a => a -> [a]
pow n = let s = 1 : (repeat n .* s) in s

aggr :: Int -> [Double] -> [Double]
aggr n s = if n <= 0 then repeat 0 else s .+ aggr (n - 1) (tail s)

interleave :: [a] -> [a] -> [a]
interleave (x : rest) t = x : interleave t rest
interleave [] t = t

steps :: Integer -> Integer
steps n = if n == 1 then 0 else 1 + steps (if n `mod` 2 == 0 then n `div` 2 else 3 * n + 1)

runs :: Integer -> [Integer] -> [Integer]
runs c s = if head s == 1 then c : runs (3 - c) (tail s) else c : c : runs (3 - c) (tail s)

merge :: [Integer] -> [Integer] -> [Integer]
merge s t
  | head s < head t = head s : merge (tail s) t
  | head t < head s = head t : merge s (tail t)
  | otherwise = head s : merge (tail s) (tail t)

sieve :: [Integer] -> [Integer]
sieve s = let p = head s in p : sieve (filter (\n -> n `mod` p /= 0) (tail s))

primes :: [Integer]
primes = 2 : filter (\n -> head (filter (\p -> p * p > n || n `mod` p == 0) primes) ^ (2 :: Int) > n) (from 3)

bits :: Integer -> Integer
bits n = if n == 0 then 0 else n `mod` 2 + bits (n `div` 2)

totients :: Integer -> Integer
totients m = sum (map (\n -> toInteger (length (filter (\k -> gcd n k == 1) [1 .. n]))) [1 .. m])

pascal :: [[Integer]]
pascal = iterate (\r -> (0 : r) .+ (r ++ [0])) [1]

whole :: [Integer] -> Int -> IO String
whole s i = exact . fromInteger <$> evaluate (s `at` i)

exact :: Rational -> String
exact x = x `seq` unwords [show (part x `mod` 1000000007) | part <- [numerator, denominator]]

work :: String -> Int -> IO String
work "fib" i = whole (let s = 0 : 1 : (s .+ tail s) in s) i
work "fact" i = whole fact i
work "sum_expn" i = exact <$> evaluate (sums (pow 1 ./ fact) `at` i)
work "harmonic" i = exact <$> evaluate (sums (repeat 1 ./ from 1) `at` i)
work "lehmer" i = whole (let s = 1 : zipWith mod (s .* repeat 48271) (repeat 2147483647) in s) i
work "logistic" i = show <$> evaluate (let s = (0.2 :: Double) : ((repeat 3.9 .* s) .* (repeat 1 .- s)) in s `at` i)
work "window" i = show <$> evaluate (sums (aggr 16 (map fromInteger (from 0)) ./ repeat 16) `at` i)
work "stern" i = whole (let s = 1 : interleave s (s .+ tail s) in sums s) i
work "collatz" i = whole (sums (map steps (from 1))) i
work "kolakoski" i = whole (let a = 1 : 2 : 2 : runs 1 (drop 2 a) in sums a) i
work "hamming" i = whole (let a = 1 : merge (repeat 2 .* a) (merge (repeat 3 .* a) (repeat 5 .* a)) in a) i
work "sieve" i = whole (sieve (from 2)) i
work "primes" i = whole primes i
work "filter" i = whole (filter (\n -> n `mod` 7 /= 0) (merge (repeat 2 .* from 0) (repeat 3 .* from 0))) i
work "bits" i = whole (sums (map bits (from 0))) i
work "totients" i = whole [totients (toInteger i)] 0
work "pascal" i = whole [sum (pascal !! i)] 0
work name _ = fail ("no such work: " ++ name)

main :: IO ()
main = do
  [clock, name, index] <- getArgs
  let now = if clock == "cpu" then (/ 1e12) . fromInteger <$> getCPUTime else getMonotonicTime
  start <- now
  answer <- work name (read index)
  end <- now
  performGC
  stats <- getRTSStats
  putStrLn (unwords [show (end - start), show (max_mem_in_use_bytes stats), answer])
