import serial_bounds as sb


def all_at_the_end(system):
    local = [0] * len(system["leadTimes"])
    while sb.evaluate(system, local)["fillRate"] < system["fillRate"]:
        local[-1] += 1
    return local
