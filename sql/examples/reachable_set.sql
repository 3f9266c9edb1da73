-- A cart under feedback u = Kx moves by x' = Ax + w, where x is its position and speed, and w is
-- any disturbance in W. In 30 steps it can stray anywhere in R = W + AW + ... + A^29 W.
CREATE TABLE cart AS SELECT
  '[[-0.4,-1]]' AS K,
  '[[0.8,0.5],[-0.4,0]]' AS A,  -- [1 1; 0 1] + [0.5; 1] K
  polytope_box('[-0.1,-0.1]', '[0.1,0.1]') AS W;

CREATE TABLE reachable AS
WITH RECURSIVE terms(power, term) AS (
  SELECT 0, W FROM cart
  UNION ALL
  SELECT power + 1, polytope_transform(term, A) FROM terms, cart WHERE power < 29
)
SELECT minkowski_sum_agg(term) AS R FROM terms;

SELECT printf('R has %d vertices and area %.6f', count(*), polytope_volume(R))
FROM reachable, polytope_vertices(R);

-- A plan that keeps to the eroded limits keeps to the real ones, whatever the disturbances.
SELECT printf('plan with |position| <= %.6f, |speed| <= %.6f, |u| <= %.6f',
  polytope_support(states, '[1,0]'), polytope_support(states, '[0,1]'),
  polytope_support(inputs, '[1]'))
FROM (SELECT polytope_erode(polytope_box('[-5,-2]', '[5,2]'), R) AS states,
             polytope_erode(polytope_segment('[-1]', '[1]'), polytope_transform(R, K)) AS inputs
      FROM reachable, cart);

-- R is the sum of 60 segments [-g, g], where g runs over the columns of each 0.1 A^k. A maps the
-- second axis onto the first, so they have only 31 directions, and each gives two edges. The
-- shortest are below 1e-10. The area is 4 times the sum of |det(g, h)| over all pairs, and a
-- limit on c.x tightens by the sum of |c.g|: 0.378519, 0.251408 and 0.220518.
--
-- Output:
-- R has 62 vertices and area 0.264964
-- plan with |position| <= 4.621481, |speed| <= 1.748592, |u| <= 0.779482
