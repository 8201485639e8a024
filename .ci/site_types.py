"""A Griffe extension that shows each attribute's plain type in the API reference."""

import griffe

from hxcore.study.schema import study_tables


class PlainTypes(griffe.Extension):
    def on_class_instance(self, *, cls, **_):
        """A study's tables add their keys to their docstrings when they are imported."""
        for table in study_tables():
            if cls.path == f"{table.__module__}.{table.__name__}":
                cls.docstring.value = table.__doc__

    def on_attribute_instance(self, *, attr, **_):
        if str(attr.value).startswith(("key(", "required(", "_correlations(")):  # a study's key
            attr.value = None
        elif str(attr.value).startswith("_Value["):  # _Value[Quantity]("m")
            attr.annotation = attr.value.function.slice
