using System.CommandLine;
using GridClear.Dashboard.Hosting;

var artifacts = new Option<string>("--artifacts")
{
    Description = "The folder that gridclear run writes.",
    HelpName = "DIR",
    DefaultValueFactory = _ => "artifacts",
};
var urls = new Option<string>("--urls")
{
    Description = "Where to listen. There is no login, so whoever reaches this address sees every run.",
    HelpName = "URL",
    DefaultValueFactory = _ => "http://127.0.0.1:5000",
};
var command = new RootCommand("Shows gridclear's stored results in a browser. It solves nothing and writes nothing.")
{
    artifacts,
    urls,
};
command.SetAction((parsed, _) => Server.Run(parsed.GetRequiredValue(artifacts), parsed.GetRequiredValue(urls)));

var line = command.Parse(args, new() { ResponseFileTokenReplacer = null });
return line.Errors.Count > 0
    ? Server.Refuse($"{string.Join(' ', line.Errors.Select(error => error.Message))} See gridclear-dashboard --help.")
    : await line.InvokeAsync(new() { ProcessTerminationTimeout = null });
