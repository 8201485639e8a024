"""The exact search, and why what it leaves unrated cannot win.

A candidate is a cross-section, a leg, a route and a count of hairpins n. A *group* is those that
differ only in n. Let a be the area of one hairpin, A the required area, s = 1 + `min_overdesign`,
and R = 1/U = R_hot + R_wall + R_cold. A sign (h⁺, R⁻) marks an upper or a lower bound.

1. Each stream is cut into slices of enthalpy, and its wall into bands (`slices`). In each, interval
   arithmetic on the correlations themselves gives h ≤ h⁺ and dp/dx ≥ g⁻ (`slice_bounds`). Where it
   cannot, h⁺ = ∞ and g⁻ = 0.
2. Film × fin efficiency rises with the film, so R_side ≥ R⁻ = 1/(η(h⁺) h⁺) + fouling
   (`side_bounds`). The fouling is that of the stream's coolest band, or its law's least anywhere.
3. With a larger U at every point, no arrangement needs more area. So, with (UA)⁻ the arrangement's
   own at a uniform U (`bounds`), each of these is at most A, and A⁻ is the largest (`screening`):

       (min R⁻_hot + R_wall + min R⁻_cold) (UA)⁻
       the same at the least ∫dQ/ΔT, + Σ_slices (R⁻ − min R⁻) ∫dQ/ΔT⁺ for each stream in series
       Σ_slices Q min_bands max(R⁻/ΔT⁺, R⁻_film/|T − T_wall|⁺, R⁻_rest/(ΔT⁺ − |T − T_wall|⁻))

4. A path's drop is at least g⁻ × its length, and at least s Σ_slices g⁻ dA⁻ / perimeter. So only
   s A⁻/a ≤ n ≤ Δp_max/(g⁻ × length of a hairpin in a path) can meet the limits (`groups`).
5. An objective is asked for a lower bound from the hardware and those drops
   (`evaluation.objectives`). A group is dropped only if that is worse than every kind of leader
   (`leaders`); with a score to beat, the hardware alone is asked before step 1. The rest are rated,
   and their A and gradients then replace the bounds (`exact`). Where a boiling point follows the
   pressure, all this is done with the most favourable one that Δp_max allows (`bounds`). That
   rating is then only a bound, so it is made coarsely and gives up 1 % more, and each count is
   rated apart. Its scatter is taken to be at least 0.9 of the bound's.
6. Exclusions only remove candidates, so they are asked last, of would-be leaders (`batch`).

The model is solved to 0.1 %, so each bound gives up `bounds.SLACK`. A rating with A < A⁻, or one
that did not converge and might have led, makes the result not proven.
"""
