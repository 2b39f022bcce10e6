"""The growth of a crack through a chain of stages. It names no law, no geometry and no kind of loading.

`inputs` has the records that go down, `machine` the one call, and `outcomes` the plain results that come up.
`contracts` has what the kernel of a law, a retardation model or a K solution is given.
"""
