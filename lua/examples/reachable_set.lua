-- A cart under feedback u = Kx moves by x' = Ax + w, where x is its position and speed, and w is
-- any disturbance in W. In 30 steps it can stray anywhere in R = W + AW + ... + A^29 W.
local mk = require "minkowski"

local K = { { -0.4, -1 } }
local A = { { 0.8, 0.5 }, { -0.4, 0 } } -- [1 1; 0 1] + [0.5; 1] K
local W = mk.box({ -0.1, -0.1 }, { 0.1, 0.1 })

local terms = { W }
for k = 2, 30 do terms[k] = terms[k - 1]:transform(A) end
local R = mk.sum(terms)
print(("R has %d vertices and area %.6f"):format(#R:vertices(), R:volume()))

-- A plan that keeps to the eroded limits keeps to the real ones, whatever the disturbances.
local states = mk.box({ -5, -2 }, { 5, 2 }):erode(R)
local inputs = mk.segment({ -1 }, { 1 }):erode(R:transform(K))
print(("plan with |position| <= %.6f, |speed| <= %.6f, |u| <= %.6f"):format(
  states:support { 1, 0 }, states:support { 0, 1 }, inputs:support { 1 }))

-- R is the sum of 60 segments [-g, g], where g runs over the columns of each 0.1 A^k. A maps the
-- second axis onto the first, so they have only 31 directions, and each gives two edges. The
-- shortest are below 1e-10. The area is 4 times the sum of |det(g, h)| over all pairs, and a
-- limit on c.x tightens by the sum of |c.g|: 0.378519, 0.251408 and 0.220518.
--
-- Output:
-- R has 62 vertices and area 0.264964
-- plan with |position| <= 4.621481, |speed| <= 1.748592, |u| <= 0.779482
