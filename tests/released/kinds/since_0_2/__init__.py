"""What has been corrected since 0.2. Give each family of checks a file, as in since_0_1, and list its kinds here.

Tell a kind's calls by their inputs and by the recorded call, `call.before`, rather than by the words of today's notes.
"""

from tests.released.kinds.since_0_2 import columns, members, members_as_drawn, punching, sections, strengthening

KINDS = [
    kind for family in (columns, members, members_as_drawn, punching, sections, strengthening) for kind in family.KINDS
]
