# Answers for Elixir, in the form that oracle.py describes.

# Version warns of each requirement that has !=.
{:ok, nowhere} = File.open("/dev/null", [:write])
Process.unregister(:standard_error)
Process.register(nowhere, :standard_error)

for line <- IO.stream(:stdio, :line) do
  try do
    case line |> String.trim_trailing("\n") |> String.split("\t") do
      ["compare", a, b] -> %{lt: -1, eq: 0, gt: 1}[Version.compare(a, b)]
      ["holds", range, version] -> Version.match?(version, range)
    end
  rescue
    _ -> "invalid"
  end
  |> IO.puts()
end
