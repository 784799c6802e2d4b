"""Random JSON data, whose strings are made of some pieces."""


def text(rng, pieces):
    return "".join(rng.choices(pieces, k=rng.randrange(4)))


def value(rng, pieces, depth):
    kind = rng.randrange(6 if depth < 4 else 4)
    if kind == 4:
        return [value(rng, pieces, depth + 1) for _ in range(rng.randrange(4))]
    if kind == 5:
        return {text(rng, pieces): value(rng, pieces, depth + 1) for _ in range(rng.randrange(4))}
    return text(rng, pieces) if kind else rng.choice([None, True, -7, 2**70, 1e21, 1e-7, 0.5])
