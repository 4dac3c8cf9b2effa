namespace GridClear.Pipeline.Input.Cgmes;

/// <summary>Gives each bus its identifier, voltage and place.</summary>
internal static class CimBuses
{
    public static List<Bus> Of(CimModel model, Wiring wiring, QualityLog log)
    {
        var positions = Positions(model, log);
        var onBus = wiring
            .Equipment.Where(item => item.Class is "Junction" or "BusbarSection" && positions.ContainsKey(item))
            .ToLookup(item => wiring.BusNear(wiring.TerminalsOf(item)[0]));
        var taken = new HashSet<CimObject>();
        Bus Describe(CimObject[] points, int bus)
        {
            var nodes = points
                .Select(wiring.TopologicalNodeOf)
                .OfType<CimObject>()
                .Distinct()
                .OrderBy(node => node.Key, StringComparer.Ordinal)
                .ToList();
            // Where switches were opened after the topology was written, two buses share a topological node.
            var named = nodes.Find(taken.Add) ?? points[0];
            var level = wiring.LevelOf(points[0]);
            var substation = model.Follow(level, "Substation");
            var voltage = nodes
                .Prepend(level)
                .Select(owner => model.Follow(owner, "BaseVoltage"))
                .FirstOrDefault(found => found is not null);
            var (lon, lat) = onBus[bus]
                .Prepend(level)
                .Prepend(substation)
                .OfType<CimObject>()
                .Where(positions.ContainsKey)
                .Select(owner => positions[owner])
                .FirstOrDefault((double.NaN, double.NaN));
            return new(
                named.Id,
                named.Name,
                level?.Id ?? "",
                level?.Name ?? "",
                substation?.Id ?? "",
                substation?.Name ?? "",
                model.Number(voltage, "nominalVoltage"),
                lon,
                lat
            )
            {
                StandsApart = wiring.OpenEnds.StandsApart(bus),
            };
        }
        return [.. wiring.Members.Select(Describe)];
    }

    // The middle of each located object's points.
    private static Dictionary<CimObject, (double Lon, double Lat)> Positions(CimModel model, QualityLog log)
    {
        var points = model.Referring("Location", "PositionPoint");
        var located = model
            .All("Location")
            .Select(location => (Owner: model.Follow(location, "PowerSystemResources"), Location: (CimObject?)location))
            .Concat(
                model
                    .All("Substation", "VoltageLevel")
                    .Select(owner => (Owner: (CimObject?)owner, Location: model.Follow(owner, "Location")))
            );
        var (positions, foreign) = (new Dictionary<CimObject, (double, double)>(), new List<CimObject>());
        foreach (var (owner, location) in located)
        {
            if (owner is null || owner.Class == CimClasses.Line || location is null || !points.Contains(location))
                continue;
            var (lon, lat) = (
                points[location].Average(point => model.Number(point, "xPosition")),
                points[location].Average(point => model.Number(point, "yPosition"))
            );
            var system = model.Follow(location, "CoordinateSystem")?["crsUrn"] ?? "4326";
            if (Math.Abs(lon) <= 180 && Math.Abs(lat) <= 90 && Array.Exists(["4326", "4258", "84"], system.EndsWith))
                positions.TryAdd(owner, (lon, lat));
            else
                foreign.Add(owner);
        }
        log.Add("grid", "positions left out: not in degrees of longitude and latitude", foreign, owner => owner.Name);
        return positions;
    }
}
