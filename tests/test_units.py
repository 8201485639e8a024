"""The shortcuts through Pint's private attributes give what its public ones do."""

import numpy as np
import pint
import pytest

from hxcore.units import has_offset, is_in, magnitude, quantity


@pytest.mark.parametrize("value", [2.5, np.array([1.0, 4.0])])
def test_a_quantity_is_as_pints_own(value):
    made, own = quantity(value, "W/(m^2*K)"), pint.Quantity(value, "W/(m^2*K)")
    assert type(made) is type(own) or isinstance(made, pint.Quantity)
    assert np.all(made == own)
    assert np.all((made * own).m_as("kW^2/(m^4*K^2)") == pytest.approx(value**2 / 1e6))
    assert np.all(magnitude(own.to("kW/(m^2*K)"), "W/(m^2*K)") == pytest.approx(value))


def test_units_are_told_apart():
    assert is_in(pint.Quantity(1, "m"), "m")
    assert not is_in(pint.Quantity(1, "mm"), "m")
    assert [has_offset(pint.Quantity(1, u)) for u in ("degC", "delta_degC", "K")] == [1, 0, 0]
