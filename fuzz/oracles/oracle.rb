# Answers for RubyGems, in the form that oracle.py describes.

$stdin.each_line(chomp: true) do |line|
  question, first, second = line.split("\t")
  version = Gem::Version.new(second)
  puts question == "compare" ? Gem::Version.new(first) <=> version : Gem::Requirement.new(first.split(",")).satisfied_by?(version)
rescue ArgumentError
  puts "invalid"
end
