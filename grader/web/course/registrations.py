"""A course's registrations with LMSs.

Every folder holds them all, so that any can be left out. A folder's copy is marked `for_course`
unless it was made for that assignment alone, whose activities in the LMS then name no assignment.
"""

from collections.abc import Sequence
from dataclasses import replace

from jwcrypto.jwk import JWK

from grader.web.settings import Platform, change_settings, read_settings
from grader.web.site import Site


class Registrations:
    def __init__(self, sites: Sequence[Site]) -> None:
        """`sites` come oldest first."""
        self._sites = sites

    def all(self) -> list[Platform]:
        """Each once, with every deployment and LMS course that any folder allows it."""
        found: dict[tuple[str, str], Platform] = {}
        for site in self._sites:
            for one in site.snapshot.settings.platforms:
                if (first := found.setdefault(one.key, one)) is not one:
                    deployments = tuple(dict.fromkeys(first.deployments + one.deployments))
                    courses = tuple(dict.fromkeys(first.courses + one.courses))
                    if (deployments, courses) != (first.deployments, first.courses):
                        found[one.key] = replace(first, deployments=deployments, courses=courses)
        return list(found.values())

    def find(self, issuer: object, client_id: object = None) -> Platform | None:
        """The registration meant. An LMS with only one need not name the client."""
        found = [p for p in self.all() if p.issuer == issuer and client_id in (None, p.client_id)]
        return found[0] if len(found) == 1 else None

    def owners(self, platform: Platform) -> list[Site]:
        """The assignments for which it was made while each was served alone."""
        copies = ((site, site.snapshot.settings.platform(platform.key)) for site in self._sites)
        return [site for site, copy in copies if copy and not copy.for_course]

    def signing_key(self, platform: Platform, site: Site | None) -> JWK:
        """The key that the LMS has known for this registration all along."""
        owners = self.owners(platform) or self._sites[:1]
        return (site if site and site in owners else owners[0]).accounts.tool_key

    def keys(self) -> list[JWK]:
        owners = (site for platform in self.all() for site in self.owners(platform))
        return [site.accounts.tool_key for site in dict.fromkeys([self._sites[0], *owners])]

    def save(self, platform: Platform, *, for_course: bool = True) -> None:
        """Add it, or replace it. `for_course` is for the folders to which it is new."""
        for site in self._sites:
            held = site.snapshot.settings.platform(platform.key)
            copy = replace(platform, for_course=held.for_course if held else for_course)
            _put(site, platform.key, copy)

    def remove(self, key: tuple[str, str]) -> None:
        for site in self._sites:
            _put(site, key, None)

    def hand_to(self, site: Site) -> None:
        for platform in self.all():
            if site.snapshot.settings.platform(platform.key) is None:
                _put(site, platform.key, replace(platform, for_course=True))


def _put(site: Site, key: tuple[str, str], platform: Platform | None) -> None:
    def write(_: object) -> None:
        others = (one for one in read_settings(site.folder).platforms if one.key != key)
        change_settings(site.folder, {"platforms": (*others, *filter(None, [platform]))})

    site.edit(write)
