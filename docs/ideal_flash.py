"""A plugin that flashes an ideal mixture of pentane and heptane."""

import numpy as np

import hxcore
from hxcore import Quantity

MOLES = np.array([0.5, 0.5])
MASSES, BOILING, LATENT = np.array([0.072, 0.100]), np.array([309.2, 371.6]), np.array([26e3, 32e3])


def phase(density, heat_capacity, viscosity, conductivity):
    return hxcore.Properties(
        density=Quantity(density, "kg/m^3"),
        heat_capacity=Quantity(heat_capacity, "J/kg/K"),
        viscosity=Quantity(viscosity, "Pa*s"),
        conductivity=Quantity(conductivity, "W/m/K"),
    )


def flash(temperature, pressure):
    kelvin, pascal = temperature.m_as("K"), pressure.m_as("Pa")
    ratios = 101325 / pascal * np.exp(LATENT / 8.314 * (1 / BOILING - 1 / kelvin))
    share = np.clip(-MOLES @ (ratios - 1) / np.prod(ratios - 1), 0, 1)  # Rachford and Rice
    if ratios.min() >= 1 or ratios.max() <= 1:
        share = float(ratios.min() >= 1)
    vapour = share * ratios * MOLES / (1 + share * (ratios - 1))
    return hxcore.HeatCurve(
        temperature=temperature,
        enthalpy=Quantity(2200 * kelvin + vapour @ LATENT / (MOLES @ MASSES), "J/kg"),
        quality=vapour @ MASSES / (MOLES @ MASSES),
        liquid=phase(620, 2200, 2.2e-4, 0.11),
        vapour=phase(pascal * 0.086 / (8.314 * kelvin), 2200, 8e-6, 0.02),
    )


def heat_curve(fluid, pressure):
    ends = Quantity(280, "K"), Quantity(480, "K")
    return hxcore.HeatCurve.from_flash(lambda temperature: flash(temperature, pressure), *ends)


@hxcore.hookimpl
def hxcore_fluid_providers():
    yield hxcore.FluidProvider(name="acme", fluids=["light naphtha"], heat_curve=heat_curve)
