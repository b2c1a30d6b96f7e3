-- The benchmark's streams as lazy lists, defined operator for operator as they are in Corec.
-- Prints the seconds that one element took, the peak memory in bytes, and the element or its remainders.
module Main (main) where

import Control.Exception (evaluate)
import Data.Ratio (denominator, numerator)
import GHC.Clock (getMonotonicTime)
import GHC.Stats (getRTSStats, max_mem_in_use_bytes)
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

exact :: Rational -> String
exact x = x `seq` unwords [show (part x `mod` 1000000007) | part <- [numerator, denominator]]

work :: String -> Int -> IO String
work "fib" i = exact . fromInteger <$> evaluate (let s = 0 : 1 : (s .+ tail s) in s `at` i)
work "fact" i = exact . fromInteger <$> evaluate (fact `at` i)
work "sum_expn" i = exact <$> evaluate (sums (pow 1 ./ fact) `at` i)
work "harmonic" i = exact <$> evaluate (sums (repeat 1 ./ from 1) `at` i)
work "lehmer" i = exact . fromInteger <$> evaluate (let s = 1 : zipWith mod (s .* repeat 48271) (repeat 2147483647) in s `at` i)
work "logistic" i = show <$> evaluate (let s = (0.2 :: Double) : ((repeat 3.9 .* s) .* (repeat 1 .- s)) in s `at` i)
work "window" i = show <$> evaluate (sums (aggr 16 (map fromInteger (from 0)) ./ repeat 16) `at` i)
work name _ = fail ("no such work: " ++ name)

main :: IO ()
main = do
  [name, index] <- getArgs
  start <- getMonotonicTime
  answer <- work name (read index)
  end <- getMonotonicTime
  performGC
  stats <- getRTSStats
  putStrLn (unwords [show (end - start), show (max_mem_in_use_bytes stats), answer])
