"""Questions and keys, as a student would read them."""


def words(spans):
    return "".join(span[-1] for span in spans)


def options(asked):
    """Each choice with its marking, in plain words."""
    choices = zip(asked["question"].get("choices", []), asked["key"]["foreseen"], strict=False)
    return [
        {"text": words(text), "right": marking["isRight"], "hint": words(marking["hint"]), "why": words(marking["why"])}
        for text, marking in ((text, foreseen["marking"]) for text, foreseen in choices)
    ]


def markings(asked):
    return [*(foreseen["marking"] for foreseen in asked["key"]["foreseen"]), asked["key"]["otherwise"]]
