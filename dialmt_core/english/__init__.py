"""Arabic in, English out: the four systems, built on mt/."""
