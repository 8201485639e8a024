"""Opens the Optuna study of a run, in memory or in a storage."""

import os
import re
import time
import tomllib
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from urllib.parse import quote, unquote

import optuna

from hxcore.errors import InputError
from hxcore.resolve.notes import Notes
from hxcore.sampling.fingerprint import settled_keys
from hxcore.sampling.samplers import ExactSampler
from hxcore.study.study import Study, changed
from hxcore.study.writing import to_toml

#: The layout of a stored study's attributes and of its trials'.
FORMAT = 2
_ATTEMPTS = 4
_SQLITE_FILE = re.compile(r"sqlite:///(?!:memory:|file:)(.+?)(\?\w+=[^/]*)?")


@contextmanager
def quiet_optuna() -> Iterator[None]:
    """Optuna logs every trial unless told not to."""
    before = optuna.logging.get_verbosity()
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", optuna.exceptions.ExperimentalWarning)
            yield
    finally:
        optuna.logging.set_verbosity(before)


def storage_url(study: Study) -> str | None:
    """The study's storage, with an SQLite file placed relative to the study's own."""
    url = study.search.storage
    if url is None or not (match := _SQLITE_FILE.fullmatch(url)):
        return url and _without_braces(url)
    typed, options = match.groups("")
    # A % may start a URL's escape, as in "my%20runs.db", or be part of a name, as in "80%design".
    path = study._folder / os.path.expanduser(Path(unquote(typed)))
    if "\N{REPLACEMENT CHARACTER}" in str(path) or not os.path.isdir(path.parent):
        path = study._folder / os.path.expanduser(Path(typed))
    return sqlite_url(path) + _without_braces(options)


def sqlite_url(path: Path) -> str:
    return "sqlite:///" + _without_braces(quote(str(path), safe="/\\: {}"))


def _without_braces(url: str) -> str:
    # Optuna fills in this one field, and takes any other brace for a field too.
    field = "{SCHEMA_VERSION}"
    return url.replace("{", "%7B").replace("}", "%7D").replace(quote(field), field)


@contextmanager
def opened(
    study: Study, url: str | None, name: str, sampler: optuna.samplers.BaseSampler, objectives: int
) -> Iterator[optuna.Study]:
    """The run of this name, new or resumed. A storage's failure, then or later, is told plainly."""
    directions = [optuna.study.StudyDirection.MINIMIZE] * objectives
    if url is None:
        yield optuna.create_study(sampler=sampler, directions=directions, study_name=name)
        return
    from sqlalchemy.exc import SQLAlchemyError

    try:
        trials = optuna.create_study(
            storage=_connect(url),
            sampler=sampler,
            directions=directions,
            study_name=name,
            load_if_exists=True,
        )
        if "format" not in trials.user_attrs:
            trials.set_user_attr("study", to_toml(changed(study, {"search.storage": None})))
            trials.set_user_attr("format", FORMAT)
        yield trials
    except InputError:
        raise
    except Exception as error:
        # Optuna's own clean-up may fail in turn, and raise anything.
        cause: BaseException | None = error
        while not isinstance(cause, SQLAlchemyError | optuna.exceptions.StorageInternalError):
            if cause is None:
                raise
            cause = cause.__context__
        raise _failure(url, cause) from None


def warn_of_other_runs(study: Study, trials: optuna.Study, notes: Notes) -> None:
    """Say so, if a run goes on from another seed, or starts beside another of the same study."""
    if study.search.storage is None:
        return
    if done := len(finished(trials)):
        first = _stored_study(trials.user_attrs)
        seed, own = (first or study).search.seed or 0, study.search.seed or 0
        if seed != own and not isinstance(trials.sampler, ExactSampler):
            notes.warn(
                "shared-run",
                f"search.seed is {own}, but the storage already holds {done:,} trials of this "
                f"study, begun with seed {seed}, and they count. For a run of its own, give each "
                "seed its own search.storage, or none.",
            )
        return
    for other in optuna.get_all_study_summaries(trials._storage, include_best_trial=False):
        stored = other.study_name != trials.study_name and _stored_study(other.user_attrs)
        if stored and to_toml(settled_keys(stored)) == to_toml(settled_keys(study)):
            notes.warn(
                "new-run",
                f"The stored run {other.study_name} was made with other correlations, rules or "
                "data, or by another version of hxcore. It is kept as it was, and the new run "
                f"{trials.study_name} starts beside it.",
            )


def _stored_study(attributes: Mapping[str, Any]) -> Study | None:
    try:
        return Study.read(tomllib.loads(str(attributes.get("study"))))
    except (InputError, tomllib.TOMLDecodeError):
        return None


def _connect(url: str) -> optuna.storages.RDBStorage:
    from sqlalchemy.exc import ArgumentError

    patience = {"timeout": 60} if url.startswith("sqlite") else {}
    patience = {"connect_timeout": 10} if url.startswith("postgresql") else patience
    for attempt in range(1, _ATTEMPTS + 1):
        try:
            return optuna.storages.RDBStorage(url, {"connect_args": patience})
        except ImportError:
            raise InputError(
                "search.storage: this database's driver is not installed. For PostgreSQL, install "
                "hxcore's `postgres` extra and begin the address with postgresql+psycopg://."
            ) from None
        except (ArgumentError, ValueError):
            raise InputError(
                "search.storage: this is not the address of a storage. Write it as "
                '"sqlite:///runs.db" or "postgresql+psycopg://user@host/database".'
            ) from None
        except Exception as error:  # A traceback could show the password.
            # Workers that start together race to make the tables.
            if attempt == _ATTEMPTS or "connection" in str(error):
                raise _failure(url, error) from None
            time.sleep(0.3 * attempt)
    raise AssertionError


def _failure(url: str, error: BaseException) -> InputError:
    while error.__cause__ is not None:
        error = error.__cause__
    cause = (str(error).splitlines() or [type(error).__name__])[0]
    for secret in re.findall(r"://[^:/@]*:(.+)@|password=([^&]+)", url):
        # A driver may take part of an unescaped password for the host, and name it.
        for part in filter(None, re.split("[@/:]", "".join(secret))):
            cause = cause.replace(part, "***").replace(unquote(part), "***")
    address = re.sub(r"\?[^@]*$", "", url)  # Drivers take secrets as options, under many names.
    if url.startswith("sqlite"):
        address = unquote(address)
    return InputError(
        f"search.storage: {address} cannot be used: {cause}\nCheck its address, its folder or "
        "server, and the password. Trials that finished are kept."
    )


def finished(trials: optuna.Study) -> list[optuna.trial.FrozenTrial]:
    return trials.get_trials(deepcopy=False, states=[optuna.trial.TrialState.COMPLETE])
