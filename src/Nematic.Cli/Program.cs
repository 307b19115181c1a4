using Nematic.Cli;

return Tool.Run(args, Io.OfConsole());
