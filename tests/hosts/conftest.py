import pytest

from tests.hosts.calc_user import calc_user
from xlwings_addin.cli import main


@pytest.fixture(scope="session")
def xlam(tmp_path_factory):
    path = tmp_path_factory.mktemp("excel") / "lugstud.xlam"
    assert main(["addin", "excel", "-o", str(path)]) == 0
    return path


@pytest.fixture(scope="session")
def calc(soffice):
    """A user who has installed the extension with the real command."""
    with calc_user(soffice) as user:
        run = user.lugstud("addin", "libreoffice")
        assert run.returncode == 0, run.stderr
        yield user
